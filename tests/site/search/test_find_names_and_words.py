import pytest

from lextypes.globs import glob_pattern, matching_names
from tests.support.searching import found, hits, indexed

TYPES = '''
v_np_le := word & """Like v_np*_le, but the object is needed.""".
v_np*_le := word.
n_-_c_le := word & """A count noun.""".
udef_q_rel := *top*.
'''
LEXICON = """
dog_n1 := n_-_c_le & [ STEM < "dog" >, SYNSEM.LKEYS.KEYREL.PRED "_dog_n_1_rel" ].
dog_v1 := v_np_le & [ STEM < "dog" >, SYNSEM.LKEYS.KEYREL.PRED "_dog_v_1_rel" ].
eat_v1 := v_np*_le & [ STEM < "eat" > ].
noun_n1 := n_-_c_le & [ STEM < "noun" > ].
query_mark := n_-_c_le & [ STEM < "?" > ].
"""


@pytest.fixture(autouse=True)
def grammar(toy):
    return indexed(toy(TYPES, LEXICON))


@pytest.mark.parametrize("typed", ["dog", " DOG ", "ｄｏｇ"])
def test_a_word_comes_first_with_its_types(client, typed):
    word = hits(client, typed)[0]
    assert (word["kind"], word["name"], word["types"]) == ("word", "dog", ["n_-_c_le", "v_np_le"])


def test_an_existing_name_matches_that_name_alone(client):
    assert found(client, "V_NP*_le") == ["type:v_np*_le"]
    assert found(client, "v_np_le") == ["type:v_np_le"]
    assert found(client, '"v_np*_le"') == ["type:v_np_le"]


def test_otherwise_stars_and_question_marks_are_globs(client):
    assert found(client, "v_*_le") == ["type:v_np*_le", "type:v_np_le"]
    assert found(client, "d?g") == ["word:dog"]
    assert found(client, "dog_*") == ["entry:dog_n1", "entry:dog_v1"]
    assert found(client, "_dog_*_rel") == ["predicate:_dog_n_1", "predicate:_dog_v_1"]
    assert found(client, "?") == ["word:?", "entry:query_mark"]


def test_a_type_with_a_plain_word_for_a_name_hides_neither_the_word_nor_prose(client):
    assert found(client, "noun") == ["word:noun", "type:noun", "type:n_-_c_le", "entry:noun_n1"]


@pytest.mark.parametrize("typed", ["_dog_n_1", "_dog_n_1_rel", '"_DOG_n_1_rel"'])
def test_a_predicate_is_found_with_or_without_rel(client, typed):
    assert found(client, typed) == ["predicate:_dog_n_1", "entry:dog_n1"]


def test_a_predicate_that_is_a_type_is_found_without_rel(client):
    assert found(client, "udef_q") == ["type:udef_q_rel"]


def test_a_part_of_a_name_finds_lexical_types_first(client):
    assert found(client, "_c_")[0] == "type:n_-_c_le"


def test_results_are_counted_paged_filtered_and_downloaded(client):
    everything = found(client, "*", limit=2000)
    answer = client.get("/api/v1/grammars/toy/search?q=*&limit=2&offset=3").json()
    assert answer["count"] == len(everything)
    assert [f"{hit['kind']}:{hit['name']}" for hit in answer["items"]] == everything[3:5]
    assert len(found(client, "*", kind="entry")) == 5
    assert len(client.get("/toy/search?q=*&format=csv").text.splitlines()) == len(everything) + 1


@pytest.mark.parametrize(
    "odd", ["", " ", '"', "[", "(a OR", "%", "\\", "title:x", "*a" * 900, "゛"]
)
def test_no_query_is_taken_for_syntax(client, odd):
    assert found(client, odd) == []
    assert client.get("/toy/search", {"q": odd, "go": 1}).status_code == 200


def test_too_long_a_query_is_refused_with_the_limit(client):
    answer = client.get("/api/v1/grammars/toy/search", {"q": "a" * 2001})
    assert answer.status_code == 400
    assert "2000" in answer.json()["detail"]


def test_a_bracket_is_no_glob():
    assert matching_names("[a]*", ["[a]b", "ab"]) == ["[a]b"]
    assert not glob_pattern("*a" * 50 + "b").match("a" * 500)
