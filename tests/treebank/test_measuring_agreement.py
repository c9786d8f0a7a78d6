from collections import Counter

import pytest

from tests.support.annotated import udf
from treebank.agreement.differences import annotation_of, differences
from treebank.agreement.measures import cohens_kappa, measure_agreement
from treebank.trees import read_tree

TYPES = {"n": ["noun"], "n2": ["noun"], "v": ["verb"]}
TEXT = "ice cream melts"
LEFT = "(r (r n:ice n:cream) v:melts)"


def annotation(sketch, text=TEXT):
    return annotation_of(1, text, read_tree(udf(sketch), text), TYPES)


def described(first, second):
    return [
        (each.kind, [part.words for part in each.first], [part.words for part in each.second])
        for each in differences(annotation(first), annotation(second))
    ]


def test_the_same_tree_has_no_differences_however_the_text_is_spaced():
    assert differences(annotation(LEFT), annotation(LEFT, "icecreammelts")) == []


def test_one_word_against_two_is_segmentation_alone():
    assert described(LEFT, "(r n:ice+cream v:melts)") == [
        ("segmentation", ["ice", "cream"], ["ice cream"])
    ]


def test_another_type_is_no_attachment_though_the_rule_above_it_changes():
    assert described(LEFT, "(r (s v:ice n:cream) v:melts)") == [("lexical-type", ["ice"], ["ice"])]


def test_other_brackets_are_attachment():
    assert described(LEFT, "(r n:ice (r n:cream v:melts))") == [
        ("attachment", ["ice cream"], ["cream melts"])
    ]


@pytest.mark.parametrize(
    ("first", "second"),
    [(LEFT, "(r (s n:ice n:cream) v:melts)"), (f"(a (b {LEFT}))", f"(b (a {LEFT}))")],
)
def test_other_rules_over_the_same_words_are_attachment(first, second):
    assert [kind for kind, _, _ in described(first, second)] == ["attachment"]


def test_another_entry_of_the_same_type_differs_but_agrees_in_type():
    found = measure_agreement([(annotation(LEFT), annotation(LEFT.replace("n:ice", "n2:ice")))])
    assert (found.measures.exact_match, found.measures.type_agreement) == (0, 1)


def test_the_measures_of_two_sentences():
    other = annotation("(r v:ice (r n:cream v:melts))")
    found = measure_agreement([(annotation(LEFT), annotation(LEFT)), (annotation(LEFT), other)])
    measures = found.measures
    assert (measures.exact_match, measures.bracket_f1) == (1 / 2, 3 / 4)
    assert (measures.type_agreement, measures.kappa) == pytest.approx((5 / 6, 2 / 3))
    assert [(c.first, c.second, c.words) for c in found.confusions] == [("noun", "verb", ("ice",))]
    assert [(c.kinds, c.items) for c in found.combinations] == [(("lexical-type", "attachment"), 1)]


def test_kappa_discounts_chance():
    table = Counter({("a", "a"): 20, ("a", "b"): 5, ("b", "a"): 10, ("b", "b"): 15})
    assert cohens_kappa(table) == pytest.approx(0.4)
    assert cohens_kappa(Counter({("a", "a"): 3})) is None
