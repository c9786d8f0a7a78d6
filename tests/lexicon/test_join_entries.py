"""Between entries and their types."""

import pytest

from lexicon.models import Confusion, Entry

LEXICON = """
dog_n := noun-lex & [ STEM < "dog" > ].
bark_n := noun-lex & [ STEM < "Bark" > ].
bark_v := verb-lex & [ STEM < "bark" > ].
run_v := verb-lex & [ STEM < "run" > ].
run_x := noun-lex & verb-lex & [ STEM < "run" > ].
"""


@pytest.fixture
def snapshot(toy):
    return toy(lexicon=LEXICON).snapshot


def names(rows):
    return sorted(row.name for row in rows)


def test_a_type_leads_to_as_many_entries_as_it_counts(snapshot):
    noun = snapshot.types().named("noun-lex")
    assert names(Entry.objects.for_type(noun)) == ["bark_n", "dog_n", "run_x"]
    assert noun.entries == 3


def test_a_type_is_read_from_any_place_though_its_words_begin_alike(toy):
    words = ["ant", *(f"longword{n}" for n in (3, 1, 2)), "zebra"]
    entries = (f'{word} := noun-lex & [ STEM < "{word}" > ].\n' for word in words)
    rows = Entry.objects.of_type(toy(lexicon="".join(entries)).snapshot, "noun-lex")
    for start in range(7):
        assert [row.word for row in rows.from_place(start)] == sorted(words)[start:]


def test_a_supertype_inherits_each_entry_once(snapshot):
    word = snapshot.types().named("word")
    assert not Entry.objects.for_type(word)
    assert names(Entry.objects.for_type(word, inherited=True)) == names(Entry.objects.of(snapshot))


def test_entries_lead_back_to_their_types(snapshot):
    both = Entry.objects.within(snapshot).named("RUN_X")
    assert names(both.lexical_types(snapshot)) == ["noun-lex", "verb-lex"]
    assert names(Entry.objects.spelled(snapshot, "dog").lexical_types(snapshot)) == ["noun-lex"]


def test_an_entry_leads_to_its_homonyms(snapshot):
    assert names(Entry.objects.of(snapshot).named("bark_v").homonyms()) == ["bark_n"]


def test_a_type_leads_to_those_that_share_its_words(snapshot):
    [other] = Confusion.objects.for_type(snapshot.types().named("noun-lex"))
    assert (other.type, other.words) == ("verb-lex", ["run"])
