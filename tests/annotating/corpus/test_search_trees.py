import pytest

from lextypedb.annotating.corpus.query_help import worked_examples
from lextypedb.annotating.corpus.searching import find
from lextypes.errors import QueryError
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles

API = "/api/v1/grammars/toy"


def test_a_tree_pattern_marks_the_words_of_its_first_node(keywords):
    assert keywords("comp < verb-lex") == ["chase cats", "chase dogs"]
    assert keywords('noun-lex >> (comp <1 "chase")') == ["cats", "dogs"]
    assert keywords("comp < verb*-lex") == ["are chased by Kim"]
    assert keywords("comp < verb-lex", profiles=["b"]) == ["chase dogs"]
    assert keywords("tree: mod") == ["chased by Kim"]


def test_words_that_the_treebank_has_stay_a_phrase_though_they_read_as_a_pattern(db, write_grammar):
    folder = add_profiles(write_grammar(), a=["(r gone:sign gone:< gone:word)", "(r dog_n:dogs)"])
    snapshot = import_folder(folder, "toy").snapshot
    for query in ("sign < word", "* < *"):
        found = find(snapshot, query)
        assert (len(found.matches), found.matches.nodes) == (1, None)
    assert len(find(snapshot, "r < word").matches) == 1


@pytest.mark.parametrize("query", ["dogs, mice", "it costs $ 5 today", "a < b is true", "subj"])
def test_text_that_is_not_meant_as_a_pattern_finds_nothing_and_gets_no_complaint(chases, query):
    found = find(chases.snapshot, query)
    assert (len(found.matches), found.unknown) == (0, ())


def test_a_misspelled_name_is_pointed_out(chases):
    [unknown] = find(chases.snapshot, "comp < verb-lx").unknown
    assert unknown.value == "verb-lx"


@pytest.mark.parametrize(
    ("query", "position", "message"),
    [
        ("comp <", 6, "Expected the name"),
        ("comp < (bare < dog_n", 20, "to close the group"),
        ("comp < bare dog_n", 12, "Expected a relation"),
        ("comp" + " < (comp" * 30 + ")" * 30, 168, "20 levels"),
    ],
)
def test_a_faulty_pattern_is_refused_at_its_fault(chases, query, position, message):
    with pytest.raises(QueryError, match=message) as error:
        find(chases.snapshot, query)
    assert error.value.position == position


def test_matches_are_grouped_by_their_node_and_listed_with_its_rule(chases, client):
    groups = client.get(f"{API}/sentences", {"q": "* < nominal", "group": "node"}).json()["groups"]
    counts = [(each["key"], each["matches"]) for each in groups["items"]]
    assert counts == [("bare", 5), ("comp", 1), ("list", 1)]
    assert 'href="/toy/rules/bare"' in client.get("/toy/sentences", {"q": "* < nominal"}).text
    download = client.get("/toy/sentences", {"q": "* < kim", "format": "csv"})
    assert download.text.splitlines()[1].endswith(",comp")


def test_the_concordance_links_the_type_of_each_match(chases, client):
    assert 'href="/toy/types/name-lex"' in client.get("/toy/sentences", {"q": "kim"}).text


def test_each_language_offers_examples_that_find_what_they_say(indexed, client):
    examples = worked_examples(indexed.snapshot)
    assert set(examples) == {"phrases", "tokens", "trees", "fingerprints"}
    page = client.get("/toy/sentences").text
    for language, offered in examples.items():
        assert len(offered) >= 2, language
        for each in offered:
            found = find(indexed.snapshot, each.query)
            assert len(found.matches) == each.matches > 0
            assert (found.matches.nodes is not None) == (language == "trees")
            assert (found.semantics is not None) == (language == "fingerprints")
            assert each.meaning in page
