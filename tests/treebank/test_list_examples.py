import pytest

from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.items import Decision
from treebank.queries.examples import examples, word_examples
from treebank.queries.usage import (
    Choice,
    Frequency,
    choices,
    entries_with_form,
    frequencies,
    profile_rates,
)

DOGS_BARK = "(subj (bare dog_n:dogs) bark_v:bark)"


@pytest.fixture
def treebank(db, write_grammar):
    return lambda **profiles: import_folder(add_profiles(write_grammar(), **profiles), "t").snapshot


def shown(example):
    return "".join(f"[{part.text}]" if part.marked else part.text for part in example.segments)


def test_tokens_and_sentences_are_counted_and_marked_in_the_text_as_written(treebank):
    snapshot = treebank(
        main=[item(1, "(subj (n dog_n:dog bark_n:bark) bark_v:bark)", "Dog bark, bark!")]
    )
    assert frequencies(snapshot, "type") == {
        "noun-lex": Frequency(2, 1),
        "verb-lex": Frequency(1, 1),
    }
    assert frequencies(snapshot, "rule") == {"subj": Frequency(1, 1), "n": Frequency(1, 1)}
    assert shown(examples(snapshot, "type", "noun-lex").items[0]) == "[Dog] [bark], bark!"
    assert shown(examples(snapshot, "entry", "bark_v").items[0]) == "Dog bark, [bark]!"
    assert shown(examples(snapshot, "rule", "n").items[0]) == "[Dog bark], bark!"


def test_translated_sentences_of_moderate_length_come_first_and_wrong_ones_last(treebank):
    def of_length(length):
        return f"(list {'dog_n:dog ' * length})"

    items = [
        item(1, of_length(8), wf=0, translation="x"),
        item(2, of_length(40)),
        item(3, of_length(8)),
        item(4, of_length(8), translation="x"),
    ]
    ranked = examples(treebank(main=items), "entry", "dog_n").items
    assert [each.id for each in ranked] == [4, 3, 2, 1]


def test_the_first_examples_of_a_type_show_different_entries(treebank):
    snapshot = treebank(main=[*["(bare dog_n:dogs)"] * 30, "(bare bark_n:bark)"])
    assert {each.text for each in examples(snapshot, "type", "noun-lex", 0, 2).items} == {
        "dogs",
        "bark",
    }


def test_paging_reaches_every_sentence_once_in_a_fixed_number_of_queries(
    treebank, django_assert_num_queries
):
    snapshot = treebank(a=[DOGS_BARK] * 70, empty=[], b=[DOGS_BARK] * 5)
    # The first page also reads the profiles, which are then kept.
    with django_assert_num_queries(1 + 4 * 3):
        pages = [examples(snapshot, "type", "verb-lex", start, 20) for start in range(0, 80, 20)]
    assert {page.count for page in pages} == {75}
    assert len({(each.profile, each.id) for page in pages for each in page.items}) == 75
    assert examples(snapshot, "type", "verb-lex", 10**12).items == ()
    rates = profile_rates(snapshot, ["verb-lex"])["verb-lex"]
    assert [(rate.profile, rate.tokens, rate.total) for rate in rates] == [
        ("a", 70, 140),
        ("b", 5, 10),
    ]


def test_more_sentences_than_are_read_at_once_keep_their_order_and_marks(treebank):
    snapshot = treebank(a=[DOGS_BARK] * 260)
    whole = examples(snapshot, "type", "verb-lex", limit=1_000).items
    pages = [examples(snapshot, "type", "verb-lex", start, 130).items for start in (0, 130)]
    assert whole == (*pages[0], *pages[1])
    assert [shown(each) for each in whole] == ["dogs [bark]"] * 260


def test_a_word_gets_examples_for_each_type_with_its_own_form_first(treebank):
    snapshot = treebank(main=[*["(v bark_v:barked)"] * 9, DOGS_BARK, "(bare bark_n:Bark)"])
    by_type = {"noun-lex": ["bark_n"], "verb-lex": ["bark_v"], "other-lex": ["unused"]}
    found = word_examples(snapshot, "bark", by_type, 2)
    assert {name: list(map(shown, each)) for name, each in found.items()} == {
        "noun-lex": ["[Bark]"],
        "verb-lex": ["dogs [bark]", "[barked]"],
        "other-lex": [],
    }


def test_forms_are_found_in_any_case_and_width_under_their_commonest_spelling(treebank):
    snapshot = treebank(main=["(bare dog_n:Dogs)", DOGS_BARK, DOGS_BARK])
    (use,) = entries_with_form(snapshot, "ＤＯＧＳ")
    assert (use.entry, use.form, use.tokens, use.types) == ("dog_n", "dogs", 3, ("noun-lex",))


@pytest.mark.parametrize(
    ("decisions", "counted"),
    [
        ([(2, 2, "noun-lex", "bark", 1, 2)], (1, 1)),
        ([(4, 2, "NOUN-LEX", "", 1, 2)], (1, 0)),
        ([(1, 7, "plural@verb-lex", "", 8, 9), (4, 2, "noun-lex", "", 8, 9)], (1, 1)),
        ([(2, 7, "plural@bark_n", "", 1, 2)], (1, 1)),
        ([(2, 2, "noun-lex", "moved", 1, 2)], None),
        ([(2, 2, "noun-lex", "", 1, 2), (1, 3, "subj", "", 0, 5)], None),
        ([(2, 7, "plural@verb-lex", "", 1, 2), (2, 7, "bare@subj", "", 1, 2)], None),
    ],
)
def test_decisions_say_which_type_was_chosen_over_which_unless_stale(treebank, decisions, counted):
    made = tuple(Decision(*fields) for fields in decisions)
    snapshot = treebank(main=[item(1, DOGS_BARK, decisions=made)])
    expected = [Choice("verb-lex", "noun-lex", *counted)] if counted else []
    assert choices(snapshot, "noun-lex") == choices(snapshot, "verb-lex") == expected
