from playwright.sync_api import expect


def test_japanese_without_spaces_gets_its_tree_and_is_narrowed(site, page):
    page.set_default_timeout(120_000)
    page.goto(f"{site.url}/sample/parse")
    page.get_by_label("Sentence").fill("猫が犬に追いかけられた。")
    page.get_by_role("button", name="Parse").click()
    expect(page.locator("#derivation .leaf").first).to_contain_text("猫", timeout=120_000)
    expect(page.locator("#dmrs .drawing")).to_contain_text("_inu_n")
    page.get_by_label("Choose ga-wo-ni-p-lex for に").click()
    expect(page.get_by_role("status")).to_contain_text("Readings left: 1 of 3")
    page.locator("#derivation [data-fold]").last.click()
    expect(page.locator("#derivation .figure")).not_to_have_attribute("data-folded", "")
