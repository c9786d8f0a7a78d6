import re
import shutil
from html import unescape

import pytest
from playwright.sync_api import expect

from lextypedb.site.publishing import static_site
from lextypedb.site.publishing.site_plan import file_stem
from tests.support.grammars import SAMPLE
from tests.support.homes import new_home

ODD_TYPES = ["a+b", "a*b", "s/np", "50%", "con", "_x", "名詞", "index"]


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("static")
    grammar = shutil.copytree(SAMPLE, folder / "sample")
    with (grammar / "types/case-particles.tdl").open("a", encoding="utf-8") as file:
        file.writelines(f"\n{name} := p-lex." for name in ODD_TYPES)
    with new_home(folder / "home") as home:
        home.run("import", grammar)
        del home.env["LEXTYPEDB_CHECK_EXAMPLES"]
        home.run("export", "sample", "--format", "site", "--out", folder / "any prefix")
        yield home, folder / "any prefix"


@pytest.mark.database
def test_every_link_is_relative_and_leads_to_a_file_even_where_case_is_ignored(exported):
    _home, site = exported
    files = [path for path in site.rglob("*") if path.is_file()]
    assert len({str(path).lower() for path in files}) == len(files)
    assert all((site / "types" / f"{file_stem(name)}.html").exists() for name in ODD_TYPES)
    assert {"topics", "sentences", "rules"} <= {path.parent.name for path in files}
    links = {
        (page.parent, unescape(re.split("[#?]", link)[0]))
        for page in site.rglob("*.html")
        for link in re.findall(r' (?:href|src|action)="([^"]*)"', page.read_text("utf-8"))
    }
    local = {(folder, link) for folder, link in links if link and "://" not in link}
    assert len(local) > 500
    assert [each for each in local if each[1][0] == "/" or not (each[0] / each[1]).is_file()] == []


def test_a_word_is_looked_up_offline_and_leads_to_its_type_and_a_tree(exported, page):
    page.goto((exported[1] / "index.html").as_uri())
    page.get_by_role("searchbox").fill("読ん")
    page.keyboard.press("Enter")
    expect(page.locator("article")).to_contain_text("読む")
    page.get_by_role("link", name="v-trans-lex").click()
    page.locator("#sentences .origin a[href]").first.click()
    expect(page.locator("#derivation svg")).to_be_visible()


def test_a_type_has_its_description_and_outcomes_and_leads_to_an_entrys_paradigm(exported, page):
    page.goto((exported[1] / "types/v-trans-lex.html").as_uri())
    expect(page.locator("main")).to_contain_text("PP[wo]")
    expect(page.locator("main")).to_contain_text("passes")
    expect(page.locator("main")).not_to_contain_text("not checked")
    page.get_by_role("link", name="yomu_v").first.click()
    expect(page.locator("tr:target")).to_contain_text("読ん")
    forms = page.locator("tr:target td").all_inner_texts()
    heads = page.locator("table:has(tr:target) thead th").all_inner_texts()[1:]
    assert dict(zip(forms, heads, strict=True))["読ん"] == "d-stem-infl-rule"
    assert not (exported[1] / "forms/ordinary-nohon-n-lex.html").exists()


def test_a_folder_of_other_files_is_not_written_into(exported, tmp_path):
    (tmp_path / "thesis.tex").write_text("x")
    failed = exported[0].run("export", "sample", "--format", "site", "--out", tmp_path, status=1)
    assert "empty folder" in failed.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]


def test_a_second_export_replaces_the_first_and_leaves_other_files(home, write_grammar, tmp_path):
    out = tmp_path / "pages"
    home.run("import", write_grammar())
    home.run("export", "toy", "--format", "site", "--out", out)
    (out / "CNAME").write_text("example.org")
    home.run("import", write_grammar("only-lex := word.", 'x := only-lex & [ STEM < "x" > ].'))
    home.run("export", "toy", "--format", "site", "--out", out)
    assert (out / "CNAME").exists()
    assert (out / "types/only-lex.html").exists()
    assert not (out / "types/noun-lex.html").exists()


def test_a_failed_export_leaves_the_earlier_copy(toy, tmp_path, monkeypatch):
    def fill_the_disk(scope):
        raise OSError("No space left on device")

    (out := tmp_path / "pages").mkdir()
    earlier = {".lextypedb-files": "index.html\n", "index.html": "Earlier."}
    for name, text in earlier.items():
        (out / name).write_text(text)
    monkeypatch.setattr(static_site, "planned_pages", fill_the_disk)
    with pytest.raises(OSError, match="No space"):
        static_site.export(toy(), out)
    assert {path.name: path.read_text() for path in out.iterdir()} == earlier
