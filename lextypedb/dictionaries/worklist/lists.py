"""The worklist from each of its sources, without the words that editors have settled."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from crosslinks.models import Dictionary, PartOfSpeech
from crosslinks.queries.word_sets import MissingWord, each_missing_word, missing_words
from lextypedb.dictionaries.worklist.dismissals import settled_words, without_settled
from lextypedb.dictionaries.worklist.from_text import (
    ON_A_PAGE,
    Clock,
    TextCoverage,
    TextLimits,
    gaps_in_text,
)
from lextypedb.dictionaries.worklist.from_treebank import gaps_in_treebank
from lextypedb.dictionaries.worklist.gaps import Gap
from lextypedb.dictionaries.worklist.items import WorkItem, work_items
from lextypedb.reference.browse.phrases import phrasal_words
from lextypedb.runtime.scope import Scope
from lextypes.paging import Page, Window


@dataclass(frozen=True, slots=True)
class Worklist:
    count: int
    """Of all its words, of which `items` may be a page."""
    items: Sequence[WorkItem]
    coverage: TextCoverage | None = None
    """Of the text, if one was given."""


def worklist(
    scope: Scope, text: str | None, window: Window, limits: TextLimits = ON_A_PAGE
) -> Worklist:
    """The words to add for a text, or with None for the treebank, the commonest first."""
    clock = Clock(math.inf if text is None else limits.seconds)
    if text is None:
        gaps, coverage = gaps_in_treebank(scope.snapshot), None
    else:
        gaps, coverage = gaps_in_text(scope.snapshot, text, limits.characters, clock)
    gaps = without_settled(scope, gaps)
    return Worklist(len(gaps), work_items(scope.snapshot, gaps[window.span], clock.check), coverage)


def dictionary_words(
    scope: Scope, dictionary: Dictionary, pos: PartOfSpeech | None, window: Window
) -> Page[MissingWord]:
    """Those that the treebank uses come first. A phrasal verb that the grammar has is left out."""
    return missing_words(scope.snapshot, dictionary, pos, window, *_first_and_hidden(scope))


def each_dictionary_word(
    scope: Scope, dictionary: Dictionary, pos: PartOfSpeech | None
) -> Iterator[MissingWord]:
    return each_missing_word(scope.snapshot, dictionary, pos, *_first_and_hidden(scope))


def _first_and_hidden(scope: Scope) -> tuple[list[str], set[str]]:
    used = [gap.word for gap in gaps_in_treebank(scope.snapshot)]
    return used, settled_words(scope) | phrasal_words(scope.snapshot)


def as_work_items(scope: Scope, words: Sequence[MissingWord]) -> list[WorkItem]:
    used = {gap.word: gap for gap in gaps_in_treebank(scope.snapshot)}
    return work_items(scope.snapshot, [used.get(each.word) or Gap(each.word) for each in words])
