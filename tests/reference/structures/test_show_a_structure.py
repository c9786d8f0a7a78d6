import pytest

from lextypes.structures.avm import avm_rows
from tests.support.structures import system_of

TYPES = """\
noun-lex := word &
  [ STEM < string >,
    SYNSEM.LOCAL.CAT.HEAD noun ].
verb-lex := word & [ SYNSEM.LOCAL [ CONT.PRED #p, CAT.HEAD verb ],
                     STEM < #p > ].
odd-lex := noun-lex & verb-lex.
"""
LEXICON = 'dog/n := noun-lex & [ STEM < "<b>dog" > ].'


def credits(system, name):
    rows = avm_rows(system, system.constraint(name))
    return {".".join(row.path): [(who.name, who.line) for who in row.contributors] for row in rows}


def test_each_value_is_credited_to_the_type_that_first_said_it():
    system = system_of("""
        v := *top*. v1 := v. v2 := v. v12 := v1 & v2.
        inner := *top* & [ K v ].
        base := *top* & [ F v, G v, H *top*,
                          OPEN *top* ].
        one := base & [ F v1, G v1 ].
        two := one & [ F v1,
                       G v2,
                       H.K v ].
    """)
    assert credits(system, "two") == {
        "F": [("one", 5)],
        "G": [("one", 5), ("two", 7)],
        "H": [("two", 8)],
        "H.K": [("inner", 2)],
        "OPEN": [("base", 4)],
    }


def test_a_shared_value_is_spelled_out_once_under_its_shortest_path():
    system = system_of('a := *top* & [ DEEP < #x >, NEAR #x & < "x" > ].')
    rows = {".".join(row.path): row for row in avm_rows(system, system.constraint("a"))}
    assert list(rows) == ["DEEP", "DEEP.FIRST", "DEEP.REST", "NEAR", "NEAR.FIRST", "NEAR.REST"]
    assert (rows["DEEP.FIRST"].tag, rows["DEEP.FIRST"].same_as) == (1, ("NEAR",))
    assert (rows["NEAR"].tag, rows["NEAR"].same_as) == (1, None)


@pytest.fixture
def grammar(toy):
    return toy(TYPES, LEXICON, "unary := sign & [ ARGS < word > ].")


def test_the_page_links_each_value_to_its_line_and_each_tag_to_its_value(grammar, client):
    html = client.get("/toy/structure/types/verb-lex").text
    assert 'href="/toy/source?file=types.tdl&amp;line=4#L4"' in html
    assert 'id="tag-1"' in html
    assert 'href="#tag-1"' in html
    assert html.count("<details") == html.count("</details>")


def test_entries_and_rules_have_structures_too_and_their_text_stays_text(grammar, client):
    assert "&lt;b&gt;dog" in client.get("/toy/structure/entries/dog/n").text
    rule = client.get("/api/v1/grammars/toy/structure/rules/unary").json()
    [row] = [row for row in rule["rows"] if row["path"] == ["ARGS", "FIRST"]]
    assert (row["type"], row["contributors"][0]["is_type"]) == ("word", False)


def test_folding_works_without_a_script(grammar, client):
    def opened(query):
        return client.get(f"/toy/structure/types/noun-lex{query}").text.count("<details open>")

    assert 0 == opened("?open=none") < opened("") < opened("?open=all")


def test_the_rows_download_as_csv(grammar, client):
    text = client.get("/toy/structure/types/noun-lex?format=csv").text
    assert "SYNSEM.LOCAL.CAT.HEAD,noun,,,noun-lex types.tdl:3" in text


def test_a_type_that_does_not_unify_shows_the_clash(grammar, client):
    assert "do not unify" in client.get("/toy/structure/types/odd-lex").text
    for table in ("structure/types/odd-lex?", "compare?type=odd-lex&type=word&table=differences&"):
        refusal = client.get(f"/toy/{table}format=csv")
        assert refusal.status_code == 400 and "do not unify" in refusal.text
    failure = client.get("/api/v1/grammars/toy/structure/types/odd-lex").json()["failure"]
    assert (failure["path"][-1], sorted(failure["types"])) == ("HEAD", ["noun", "verb"])


def test_an_unknown_or_undefined_name_is_not_found(toy, client):
    toy("")
    for path in ("types/nothing", "types/noun-lex", "topics/word"):
        assert client.get(f"/toy/structure/{path}").status_code == 404


def test_following_a_tag_in_the_browser_unfolds_its_value(site, page):
    page.goto(f"{site.url}/sample/structure/rules/head-comp-rule?open=none")
    link = page.locator("a.fs-tag").last
    for fold in link.locator("xpath=ancestor::details/summary").all():
        fold.press("Enter")
    link.click()
    assert page.locator(link.get_attribute("href")).is_visible()
