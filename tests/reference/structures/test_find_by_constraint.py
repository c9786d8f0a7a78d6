import pytest

TYPES = """\
case := *top*. ga := case. topic-ga := ga. wo := case.
particle := head & [ CASE case ].
noun-lex := word & [ SYNSEM.LOCAL [ CAT.HEAD noun, CONT.PRED "a, \\"b\\"" ] ].
ga-lex := word & [ SYNSEM.LOCAL.CAT [ HEAD.CASE ga, VAL.COMPS < > ] ].
wa-lex := word & [ SYNSEM.LOCAL.CAT.HEAD.CASE topic-ga ].
verb-lex := word & [ SYNSEM.LOCAL.CAT [ HEAD verb, VAL.COMPS < [ LOCAL.CAT.HEAD.CASE ga ] > ] ].
broken := noun-lex & ga-lex.
"""


@pytest.fixture
def ask(toy, client):
    toy(TYPES)
    return lambda q, **more: client.get("/api/v1/grammars/toy/constraints", {"q": q, **more}).json()


def names(answer):
    return [found["name"] for found in answer["items"]]


def test_a_value_matches_itself_and_its_subtypes_at_the_nearest_path(ask):
    answer = ask("head.case GA")
    assert names(answer) == ["ga-lex", "wa-lex"]
    assert answer["items"][1]["matches"] == [
        {"path": "SYNSEM.LOCAL.CAT.HEAD.CASE", "type": "topic-ga"}
    ]


def test_the_other_ways_of_asking(ask):
    assert names(ask("HEAD.CASE = ga")) == ["ga-lex"]
    assert names(ask(" [ HEAD.CASE ga, COMPS < > ] ")) == ["ga-lex"]
    assert names(ask("COMPS.*.CASE ga")) == ["verb-lex"]
    assert names(ask(r'PRED "a, \"b\""')) == ["noun-lex"]
    assert names(ask("HEAD", lexical="true")) == ["noun-lex", "verb-lex"]
    assert names(ask("")) == names(ask("[]")) == []


def test_a_faulty_query_is_pointed_at(ask):
    assert ask("HEAD.CAS ga") == {
        "detail": "There is no feature CAS. Did you mean CASE or CAT?",
        "position": 5,
    }
    assert ask("HEAD noun, PRED xyzzy")["position"] == 16
    assert ask("HEAD noun, HEAD verb extra")["position"] == 11
    assert ask("HEAD.* noun")["position"] == 5
    assert ask("HEAD =")["position"] == 0
    assert "2,000" in ask("HEAD " * 500)["detail"]


def test_the_page_keeps_a_faulty_query_in_its_box(toy, client):
    toy(TYPES)
    response = client.get("/toy/constraints", {"q": "HEAD <i>"})
    assert (response.status_code, 'value="HEAD &lt;i&gt;"' in response.text) == (400, True)
    assert "/toy/types/ga-lex" in client.get("/toy/constraints", {"q": "CASE ga"}).text
