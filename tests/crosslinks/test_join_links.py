"""Between types, entries and the dictionaries."""

import pytest

from crosslinks.models import Headword, Link
from crosslinks.queries.links import select_links
from crosslinks.store import DictionaryRequest, add_dictionary
from lexicon.models import Entry

WORDS = "word\tpos\ndog\tnoun\nbark\tnoun\ncat\tnoun\nbark\tverb\n"


@pytest.fixture
def snapshot(toy, tmp_path):
    (tmp_path / "words.tsv").write_text(WORDS)
    add_dictionary(DictionaryRequest("words", tmp_path / "words.tsv"))
    return toy().snapshot


def scores(links):
    return [(link.type, link.pos.name, pytest.approx(link.dice)) for link in links]


def test_a_type_leads_to_its_links_by_falling_dice(snapshot, django_assert_num_queries):
    links = Link.objects.for_type(snapshot.types().named("noun-lex"))
    with django_assert_num_queries(1):
        assert scores(links) == [("noun-lex", "noun", 4 / 5), ("noun-lex", "verb", 2 / 3)]
        assert str(links[0]) == "noun-lex ~ words noun (0.800)"


def test_the_database_orders_links_as_the_pages_do(snapshot):
    links = Link.objects.of(snapshot).filter(pooled=False)
    assert scores(links.by_dice()) == [(e.type, e.pos, e.dice) for e in select_links(snapshot, {})]
    assert [link.dice for link in links.by_dice(at_least=0.8)] == [1.0, 0.8]


def test_a_link_leads_to_both_sides_and_to_what_they_share(snapshot):
    noun = snapshot.types().named("noun-lex")
    link = Link.objects.for_type(noun).get(pos__name="verb")
    assert link.definition() == noun
    assert [entry.name for entry in link.entries()] == ["bark_n"]
    assert [each.type for each in link.pos.links(snapshot)] == ["verb-lex", "noun-lex"]


def test_a_supertype_is_linked_by_the_words_of_its_subtypes(snapshot):
    link = Link.objects.for_type(snapshot.types().named("word")).get(pos__name="verb")
    assert sorted(entry.name for entry in link.entries()) == ["bark_n", "bark_v"]


def test_entries_and_headwords_lead_to_each_other(snapshot):
    headwords = Headword.objects.for_entry(Entry.objects.of(snapshot).named("bark_v"), snapshot)
    assert sorted(each.pos.name for each in headwords) == ["noun", "verb"]
    assert sorted(entry.name for entry in headwords[0].entries(snapshot)) == ["bark_n", "bark_v"]
