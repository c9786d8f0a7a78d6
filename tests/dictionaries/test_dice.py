from hypothesis import given, settings
from hypothesis import strategies as st

from crosslinks.dice import TypedWords, dice

ABOVE = {"a": {"top", "ab"}, "b": {"top", "ab"}, "c": {"top", "a", "ab"}, "d": {"top"}}


def test_dice_is_twice_the_overlap_over_the_sum_of_the_sizes():
    assert dice(3, 3, 20) == 6 / 23


def test_a_class_that_covers_the_type_is_proposed_over_a_closer_one_that_does_not():
    nouns = [f"n{number}" for number in range(10)]
    words = TypedWords([(word, "count-noun") for word in nouns], lambda name: ())
    many_nouns = [*nouns[:9], *(f"x{number}" for number in range(200))]
    found = words.compare([("noun", many_nouns), ("verb", nouns[:3])]).overlaps
    assert [(o.pos, o.closest, o.proposed) for o in found] == [
        ("verb", True, False),
        ("noun", False, True),
    ]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.sampled_from("uvwxyz"), st.sampled_from("abcd"))),
    st.dictionaries(st.sampled_from("PQR"), st.sets(st.sampled_from("stuvwx"), min_size=1)),
)
def test_grouped_counting_equals_intersecting_the_sets(entries, dictionary):
    sides = {(name, False): {w for w, t in entries if t == name} for _, name in entries}
    for name in {above for _, own in entries for above in ABOVE[own]}:
        sides[name, True] = {w for w, t in entries if t == name or name in ABOVE[t]}
    expected = {
        (*side, pos, len(own & listed), len(own))
        for side, own in sides.items()
        for pos, listed in dictionary.items()
        if own & listed
    }
    found = TypedWords(entries, ABOVE.__getitem__).compare(dictionary.items()).overlaps
    assert {(o.type, o.pooled, o.pos, o.shared, o.type_words) for o in found} == expected
