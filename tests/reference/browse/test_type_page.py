import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from lextypedb.web.kept_pages import forget_pages
from tests.support.grammars import LEXICON, TYPES

DOCUMENTED = '''
; Kept apart for the determiners.
mass-lex := noun-lex &
"""
<name lang='en'>Mass noun
A noun that needs no determiner.
<ex>Bark peels.
<nex>Barks peels.
""".
mass-lex :+ [ SYNSEM.LOCAL.CAT.VAL.COMPS null ].
'''


@pytest.fixture
def mass(toy):
    return toy(TYPES + DOCUMENTED, LEXICON + 'bark_m := mass-lex & [ STEM < "bark" > ].')


def test_a_type_has_its_discussion_implementation_and_homonyms(mass, client):
    found = client.get("/api/v1/grammars/toy/types/MASS-LEX").json()
    assert found["names"] == {"en": "Mass noun"}
    assert found["definition"] == "A noun that needs no determiner."
    assert [each["judgement"] for each in found["examples"]] == ["good", "bad"]
    assert (found["head"], found["valency"], found["content"]) == ("noun", "valence", "mrs")
    assert [(each["file"], each["line"]) for each in found["tdl"]] == [
        ("types.tdl", 5),
        ("types.tdl", 12),
    ]
    assert {each["type"]: each["words"] for each in found["confusable"]} == {
        "noun-lex": ["bark"],
        "verb-lex": ["bark"],
    }
    assert client.get("/api/v1/grammars/toy/types/noun-lex").json()["subtypes"] == ["mass-lex"]


def test_the_tdl_is_shown_as_written_with_its_comment_and_its_names_linked(mass, client):
    html = client.get("/toy/types/mass-lex").text
    addendum = re.findall(r"<pre>(.*?)</pre>", html, re.S)[-1]
    assert re.sub("<.*?>", "", addendum) == "mass-lex :+ [ SYNSEM.LOCAL.CAT.VAL.COMPS null ]."
    assert 'href="/toy/types/null"' in addendum
    assert 'href="/toy/features/COMPS"' in addendum
    assert "; Kept apart for the determiners." in html
    assert 'href="/toy/source?file=types.tdl&amp;line=12#L12"' in html


@pytest.mark.parametrize("name", ["a+b", "v_np*_le", "s/np", "50%", "名詞", "+nv"])
def test_a_name_with_odd_characters_has_a_page_that_links_lead_to(toy, client, name):
    scope = toy(TYPES + f"{name} := noun-lex.\n")
    address = scope.link("type", name)
    assert f'href="{address}"' in client.get("/toy/types/noun-lex").text
    assert client.get(address).status_code == 200
    assert client.get(f"/api/v1/grammars{address}").json()["name"] == name


def test_a_type_and_an_entry_may_share_a_name(toy, client):
    toy(lexicon='noun := noun-lex & [ STEM < "noun" > ].')
    assert client.get("/api/v1/grammars/toy/types/noun").json()["supertypes"] == ["head"]
    assert client.get("/api/v1/grammars/toy/entries/noun").json()["supertypes"] == ["noun-lex"]


def test_a_type_that_entries_name_but_nothing_defines_has_a_page(toy, client):
    assert toy(lexicon='x := ghost-lex & [ STEM < "x" > ].').snapshot.counts["types"] == 16
    assert "no file defines it" in client.get("/toy/types/ghost-lex").text


def test_an_unknown_name_gets_a_404_with_names_like_it(toy, client):
    toy()
    response = client.get("/toy/types/nuon-lex")
    assert response.status_code == 404
    assert 'href="/toy/types/noun-lex"' in response.text
    near = client.get("/api/v1/grammars/toy/types/dog_n").json()["near"]
    assert near[0] == {"kind": "entry", "name": "dog_n"}


def test_a_hierarchy_with_a_cycle_is_still_drawn(toy, client):
    toy(TYPES + "hen := egg.\negg := hen.\n")
    assert 'href="/toy/types/egg"' in client.get("/toy/types/hen").text


def test_examples_page_to_their_end_with_the_word_marked(sample, client):
    route = "/api/v1/grammars/sample/examples/types/ga-wo-ni-p-lex"
    total = client.get("/api/v1/grammars/sample/types/ga-wo-ni-p-lex").json()["sentences"]
    pages = [client.get(route, {"limit": 25, "offset": n}).json() for n in range(0, total, 25)]
    examples = [example for page in pages for example in page["items"]]
    assert len({(each["profile"], each["id"]) for each in examples}) == total == pages[0]["count"]
    marked = {each["text"][s["start"] : s["end"]] for each in examples for s in each["spans"]}
    assert marked == {"が", "を", "に"}


def test_a_common_type_takes_no_more_queries_than_a_rare_one(sample, client):
    def queries(name):
        client.get(f"/sample/types/{name}")
        forget_pages()
        with CaptureQueriesContext(connection) as made:
            client.get(f"/sample/types/{name}")
        return len(made)

    assert queries("ordinary-nohon-n-lex") == queries("adv-p-lex-6")


def test_a_preview_says_what_a_name_is(mass, client):
    html = client.get("/toy/preview/types/mass-lex").text
    assert "Mass noun" in html
    assert "A noun that needs no determiner." in html
