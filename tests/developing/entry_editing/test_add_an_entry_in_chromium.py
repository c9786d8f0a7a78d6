from playwright.sync_api import expect

from tests.support.logins import log_in
from tests.support.patches import git_apply


def test_an_added_entry_goes_out_in_the_patch_and_closes_on_import(site, page, write_grammar):
    folder = write_grammar(folder="growing")
    site.home.run("import", folder)
    lexicon = (folder / "lexicon.tdl").read_text()
    log_in(page, site)

    page.goto(f"{site.url}/growing/types/verb-lex")
    page.get_by_role("link", name="Add an entry").click()
    page.get_by_label("Word", exact=True).fill("dog")
    page.get_by_role("button", name="Check").click()
    expect(page.get_by_role("status")).to_contain_text("unifies with its type")
    expect(page.get_by_role("link", name="dog_n")).to_be_visible()
    page.get_by_role("button", name="Save as pending").click()
    page.get_by_role("link", name="dog", exact=True).click()
    expect(page.locator("#pending")).to_contain_text("dog_v")
    assert (folder / "lexicon.tdl").read_text() == lexicon

    page.get_by_role("link", name="1 pending change").click()
    page.locator(".tabs").get_by_role("link", name="Patch").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the patch").click()
    exported = folder.parent / "growing.patch"
    site.home.run("export", "growing", "--format", "patch", "--out", exported)
    assert download.value.path().read_bytes() == exported.read_bytes()
    git_apply(folder, exported.read_bytes())
    site.home.run("import", folder)

    page.locator(".tabs").get_by_role("link", name="Pending").click()
    expect(page.get_by_text("Nothing is pending")).to_be_visible()
    page.get_by_role("link", name="Closed").click()
    page.get_by_role("link", name="dog_v").click()
    expect(page.locator("h1")).to_have_text("dog_v")
    expect(page.locator("#pending")).to_have_count(0)
