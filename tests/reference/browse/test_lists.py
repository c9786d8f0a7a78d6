import pytest

from tests.support.grammars import TOP, TYPES, import_folder
from tests.support.profiles import add_profiles, udf
from treebank.items import ItemRecord, Result


def listed(client, route, **query):
    found = client.get(f"/api/v1/grammars/toy/{route}", query).json()
    return [row["name"] for row in found["items"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, ["noun-lex", "verb-lex"]),
        ({"sort": "entries"}, ["verb-lex", "noun-lex"]),
        ({"sort": "-name"}, ["verb-lex", "noun-lex"]),
        ({"q": "VERB"}, ["verb-lex"]),
        ({"q": "n*-lex"}, ["noun-lex"]),
        ({"q": "dog"}, ["noun-lex"]),
        ({"head": "verb"}, ["verb-lex"]),
        ({"limit": 1, "offset": 1}, ["verb-lex"]),
    ],
)
def test_lexical_types_sort_filter_and_page(toy, client, query, expected):
    toy()
    assert listed(client, "lexical-types", **query) == expected


def test_a_name_with_a_star_in_it_matches_itself_alone(toy, client):
    toy(TYPES + "v*_le := word.\nv_np_le := word.\n")
    assert listed(client, "types", q="v*_le") == ["v*_le"]
    assert listed(client, "types", q="v*le") == ["v*_le", "v_np_le"]


def test_the_entries_of_a_type_can_be_filtered(toy, client):
    toy()
    assert listed(client, "entries", type="noun-lex") == ["bark_n", "dog_n"]
    assert listed(client, "entries", q="AR") == ["bark_n", "bark_v"]


def test_a_download_has_every_row_whatever_the_page(toy, client):
    toy()
    text = client.get("/toy/lexical-types?format=csv&limit=1&sort=name").text
    assert text.splitlines()[1:] == [
        "noun-lex,2,0,0,noun,valence,mrs,,",
        "verb-lex,1,0,0,verb,valence,mrs,,",
    ]


def test_a_limit_past_2000_is_refused(sample, client):
    assert client.get("/api/v1/grammars/sample/lexical-types?limit=2001").status_code == 422


def test_roots_come_first_and_a_label_is_listed_once(db, write_grammar, client):
    files = {
        "ace/config.tdl": 'grammar-top := "../top.tdl".\nparse-node-labels := "../labels.tdl".\n',
        "top.tdl": TOP + ':begin :instance. :include "labels". top := sign. :end :instance.',
        "labels.tdl": "np := sign.",
    }
    rooted = ItemRecord(1, "dog", results=(Result(0, f"(top {udf('dog_n:dog')})"),))
    import_folder(add_profiles(write_grammar(files=files), main=[rooted]), "toy")
    rows = client.get("/toy/instances?format=csv").text.splitlines()[1:]
    assert [row.split(",")[:2] for row in rows] == [["top", ""], ["np", "label"]]
