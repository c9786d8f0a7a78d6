"""Cutting a text into words: by the grammar's REPP, and then as its lexicon and trees have them."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from lextypedb.annotating.which_type.vocabulary import Vocabulary
from lextypedb.annotating.which_type.words import Stretch
from lextypedb.reference.running.sources import sources_of
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from parsing.tokens import Tokenizer
from treebank.highlights import Span
from treebank.tagging.segmenting import Method, is_punctuation, segment

_MOST_JOINED = 5


@dataclass(frozen=True, slots=True)
class Cut:
    forms: dict[Stretch, str]
    """In order. Each is as typed, or what the REPP made of a word that is unknown as typed."""
    method: Method


def cut_text(snapshot: Snapshot, text: str, vocabulary: Vocabulary) -> Cut:
    """Every character but the spaces is in some word, even one that the REPP deletes."""
    tokens = _repp_forms(snapshot, text)
    rewritten = {
        text[start:end]: form
        for (start, end), form in tokens.items()
        if vocabulary.cost(text[start:end]) is None and vocabulary.cost(form) is not None
    }
    breaks = {place for stretch in tokens for place in stretch}
    japanese = snapshot.language.partition("-")[0] == "ja"
    found = segment(text, lambda form: vocabulary.cost(rewritten.get(form, form)), japanese, breaks)
    forms = {
        (start, end): rewritten.get(text[start:end], text[start:end])
        for start, end in _joined(text, found.spans, vocabulary)
    }
    return Cut(forms, found.method)


@per_snapshot(keep=3)
def _tokenizer_of(snapshot: Snapshot) -> Tokenizer:
    return Tokenizer(sources_of(snapshot))


def _repp_forms(snapshot: Snapshot, text: str) -> dict[Stretch, str]:
    """Empty if the REPP is missing, faulty or too slow. Parsing reports those faults."""
    if sources_of(snapshot).repp:
        with suppress(LextypedbError):
            return {(t.cfrom, t.cto): t.form for t in _tokenizer_of(snapshot).words(text)}
    return {}


def _joined(text: str, spans: Sequence[Span], vocabulary: Vocabulary) -> list[Stretch]:
    """A REPP cuts some words that token mapping joins again, as the ERG's does `was|n't`."""

    def is_one_word(run: Sequence[Span]) -> bool:
        forms = [text[each.start : each.end] for each in run]
        whole = text[run[0].start : run[-1].end]
        if whole != "".join(forms) or (cost := vocabulary.cost(whole)) is None:
            return False
        # A lexicon's abbreviation is too weak a ground to take the full stop from a sentence.
        if is_punctuation(forms[-1]) and not vocabulary.is_attested(whole):
            return False
        return cost < sum(vocabulary.cost(form) or math.inf for form in forms)

    words, first = [], 0
    while first < len(spans):
        ends = range(min(first + _MOST_JOINED, len(spans)), first + 1, -1)
        end = next((end for end in ends if is_one_word(spans[first:end])), first + 1)
        words.append((spans[first].start, spans[end - 1].end))
        first = end
    return words
