import pytest

from lextypedb.annotating.corpus.searching import find
from lextypes.paging import EVERYTHING
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles
from treebank.models import Item

API = "/api/v1/grammars/toy"
TYPES = """
nominal := word.
noun-lex := nominal.
name-lex := nominal.
verb-lex := word.
headed := sign.
subject-phrase := headed.
idle := sign.
"""
LEXICON = """
dog_n := noun-lex & [ STEM < "dog" > ].
rex := noun-lex & name-lex & [ STEM < "Rex" > ].
bark_v := verb-lex & [ STEM < "bark" > ].
"""
RULES = "subj := subject-phrase.\nadjunct := headed.\nbare := sign.\n"
TREES = [
    "(subj (bare dog_n:dogs) bark_v:bark)",
    "(bare (adjunct rex:Rex dog_n:dog))",
    "(bare bark_v:bark)",
]


@pytest.fixture
def toy(db, write_grammar):
    return import_folder(add_profiles(write_grammar(TYPES, LEXICON, RULES), a=TREES), "toy")


def marked(client, name, **paging):
    items = client.get(f"{API}/examples/types/{name}", paging).json()["items"]
    return [each["text"][s["start"] : s["end"]] for each in items for s in each["spans"]]


def test_a_phrasal_type_has_the_sentences_of_the_rules_below_it(toy, client):
    assert marked(client, "subject-phrase") == ["dogs bark"]
    assert sorted(marked(client, "headed")) == ["Rex dog", "dogs bark"]
    assert marked(client, "headed", offset=1) == marked(client, "headed")[1:]
    assert len(list(Item.objects.examples_of(toy.snapshot.types().named("headed")))) == 2
    page = client.get("/toy/types/headed").text
    assert "2 sentences" in page and 'href="/toy/rules/adjunct"' in page


def test_a_token_of_two_types_below_counts_once(toy, client):
    answer = client.get(f"{API}/types/nominal").json()
    assert (answer["tokens"], answer["sentences"]) == (3, 2)
    below = client.get(f"{API}/used-below/nominal").json()["items"]
    assert [(each["name"], each["tokens"]) for each in below] == [("noun-lex", 3), ("name-lex", 1)]
    assert 'href="/toy/types/name-lex"' in client.get("/toy/used-below/nominal").text


@pytest.mark.parametrize("name", ["sign", "word", "nominal", "headed", "idle"])
def test_its_counts_are_those_that_a_search_of_the_trees_gives(toy, client, name):
    answer, found = client.get(f"{API}/types/{name}").json(), find(toy.snapshot, f"tree: {name}")
    assert (answer["tokens"], answer["sentences"]) == (len(found.matches), found.sentence_count)
    assert client.get(f"{API}/examples/types/{name}").json()["count"] == found.sentence_count


def test_within_and_parent_take_a_type(toy):
    def keywords(query):
        return [line.keyword for line in find(toy.snapshot, query).lines(EVERYTHING)]

    assert keywords("[] [] within <headed/>") == ["dogs bark", "Rex dog"]
    assert keywords("[] within <nominal/> within <subject-phrase/>") == ["dogs"]
    assert keywords('[parent="subject-phrase"]') == ["bark"]
    assert not find(toy.snapshot, "[] within <idle/>").unknown
