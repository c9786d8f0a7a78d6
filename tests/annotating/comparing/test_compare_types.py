import re
from html import unescape

import pytest

from lextypes.errors import NotReadyError
from tests.support.barking import BARKING, PEELING, TYPES
from tests.support.profiles import item
from treebank.items import Decision

BOTH = "type=noun-lex&type=VERB-lex"
MRS = """[ LTOP: h0 RELS: < [ udef_q<0:4> LBL: h1 ARG0: x1 RSTR: h9 ]
    [ _owl_n<0:4> LBL: h2 ARG0: x1 ] [ _bark_v<5:9> LBL: h3 ARG0: e2 ARG1: x1 ] >
    HCONS: < > ]"""
DECIDED = item(
    1,
    "(subj owl_n:owls bark_v:bark)",
    mrs=MRS,
    decisions=(Decision(1, 2, "verb-lex", "bark", 1, 2), Decision(4, 2, "noun-lex", "bark", 1, 2)),
)


@pytest.fixture
def compared(barks, client):
    barks(a=BARKING + PEELING, b=[DECIDED])
    return lambda query: client.get(f"/api/v1/grammars/toy/compare?{query}").json()


def contexts(answer, family):
    return [(each["value"], each["counts"]) for each in answer["contexts"][family]["items"]]


def test_two_types_of_a_word_differ_in_structure_context_and_decisions(compared):
    answer = compared(f"{BOTH}&word=Bark")
    assert [each["definition"] for each in answer["types"]] == ["Names a thing.", ""]
    assert (answer["tokens"], answer["shared_words"]) == ([12, 25], ["bark"])
    assert [(".".join(each["path"]), each["types"]) for each in answer["differences"]] == [
        ("SYNSEM.LOCAL.CAT.HEAD", ["noun", "verb"])
    ]
    assert contexts(answer, "previous-word")[0] == ("the", [12, 0])
    assert contexts(answer, "next-type") == [("verb-lex", [12, 0])]
    assert dict(contexts(answer, "parent")) == {"spec": [12, 0], "subj": [0, 25]}
    assert contexts(answer, "argument") == [("_owl_n", [0, 1])]
    assert {pair["first"]["text"] for pair in answer["pairs"]} == {"the bark peels"}
    assert answer["decisions"] == [
        {"chosen": "verb-lex", "rejected": "noun-lex", "count": 1, "manual": 1}
    ]


def test_a_type_without_entries_stands_for_its_subtypes_and_a_word_for_its_forms(compared):
    answer = compared("type=nominal&type=verb-lex&type=det-lex")
    assert answer["tokens"] == [37, 37, 12]
    assert [rate["tokens"] for rate in answer["rates"]] == [[36, 36, 12], [1, 1, 0]]
    assert compared("type=nominal&type=verb-lex&word=dog")["tokens"] == [12, 0]


def test_each_count_links_to_a_search_that_finds_as_many(compared, client):
    page = client.get(f"/toy/compare?{BOTH}&word=bark").text
    links = re.findall(r'href="/toy(/sentences\?q=[^"]+)">(\d+)</a>', page)
    assert len(links) > 8
    for address, count in links:
        assert client.get(f"/api/v1/grammars/toy{unescape(address)}").json()["count"] == int(count)


def test_the_tables_page_and_download(compared, client):
    assert (
        "2–2 of 4"
        in client.get(f"/toy/compare?{BOTH}&word=bark&table=previous-word&limit=1&offset=1").text
    )
    for table, row in {
        "differences": "SYNSEM.LOCAL.CAT.HEAD,noun,verb",
        "decisions": "verb-lex,noun-lex,1,1",
        "": "argument,_owl_n,ARG1,0,1",
    }.items():
        assert row in client.get(f"/toy/compare?{BOTH}&format=csv&table={table}").text


def test_a_download_waits_for_the_semantic_contexts_that_it_needs(compared, client, monkeypatch):
    def not_ready(snapshot):
        raise NotReadyError("Wait.")

    monkeypatch.setattr("lextypedb.annotating.comparing.usage.semantics_of", not_ready)
    for table, status in {"": 503, "argument": 503, "previous-word": 200}.items():
        assert client.get(f"/toy/compare?{BOTH}&format=csv&table={table}").status_code == status


def test_a_type_page_shows_its_rate_in_each_profile(compared, client):
    rates = client.get("/api/v1/grammars/toy/rates?type=verb-lex").json()["items"]
    assert [(each["profile"], round(each["per_thousand"][0])) for each in rates] == [
        ("b", 500),
        ("a", 429),
    ]
    assert "428.6" in client.get("/toy/types/verb-lex").text
    assert "428.6" in client.get("/toy/rates?type=verb-lex").text
    assert "a,84,36" in client.get("/toy/rates?type=verb-lex&format=csv").text


def test_the_page_works_without_trees_or_indexes_and_with_a_broken_type(barks, client):
    barks(types=TYPES + "odd := noun-lex & verb-lex.", indexed=False)
    assert "once gold trees have two" in client.get(f"/toy/compare?{BOTH}&word=bark").text
    assert "odd cannot be expanded" in client.get("/toy/compare?type=odd&type=noun-lex").text
    assert "verb-lex</a>" in client.get("/toy/compare?type=noun-lex&type=noun-lex&type=").text
    assert client.get("/toy/compare?type=noun-lex&type=nope").status_code == 404
    assert client.get("/api/v1/grammars/toy/compare?type=noun-lex").status_code == 400
    barks(indexed=False, a=BARKING + PEELING)
    assert "once their index is built" in client.get(f"/toy/compare?{BOTH}").text


def test_the_same_words_under_both_types_go_to_the_queue_and_are_no_close_examples(barks, client):
    as_noun = "(subj (spec dog_n:dogs bark_n:bark) (spec the:the cat_n:cat))"
    as_verb = "(subj (spec the:the dog_n:dogs) (spec bark_v:bark (spec the:the owl_n:owl)))"
    barks(a=[as_noun, as_verb])
    assert client.get(f"/api/v1/grammars/toy/compare?{BOTH}&word=bark").json()["pairs"] == []
    queued = client.get("/api/v1/grammars/toy/consistency?reason=conflict").json()["items"]
    assert {each["form"] for each in queued} == {"bark"}
