from contextlib import suppress

import pytest

import lextypedb
from lextypes.errors import LextypedbError

BROKEN = "本\udc80"


@pytest.mark.parametrize(
    "method",
    ["lookup", "type", "entry", "rule", "entries", "sentences", "topic", "cross_lookup"],
)
def test_a_lone_surrogate_in_a_query_is_one_of_our_errors(grammar, method):
    with pytest.raises(LextypedbError):
        list(getattr(grammar, method)(BROKEN))
    assert grammar.entries("本")


@pytest.mark.parametrize(
    ("method", "query"),
    [
        ("types", BROKEN),
        ("search", f'[form="{BROKEN}"]'),
        ("search", f"{BROKEN}[]"),
    ],
)
def test_other_queries_find_nothing_or_raise_one_of_our_errors(grammar, method, query):
    with suppress(LextypedbError):
        assert len(getattr(grammar, method)(query)) == 0


def test_a_search_for_words_passes_over_it_as_over_punctuation(grammar):
    assert len(grammar.search(BROKEN)) == len(grammar.search("本")) > 0


def test_the_error_names_the_surrogate(sample):
    with pytest.raises(LextypedbError, match=r"U\+DC80, a lone surrogate"):
        lextypedb.open("sample").entries(BROKEN)
