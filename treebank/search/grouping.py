"""Sort matches into groups of one type, entry, form, parent rule, profile, predicate or node."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from lextypes.paging import Page, Window
from treebank.search.corpus import Corpus, Mask, Numbers
from treebank.search.matches import Matches, rows_of
from treebank.search.semantics import Semantics


@dataclass(frozen=True, slots=True)
class Group:
    values: tuple[str, ...]
    """One for each token or predication of its matches; empty for one that has none."""
    matches: int
    sentences: int

    @property
    def key(self) -> str:
        return _key(self.values)


@dataclass(frozen=True, slots=True)
class Partition:
    """Which group each match is in."""

    numbers: Numbers
    sequences: list[bytes]
    """Of each group: its values, as numbers of `labels`."""
    labels: Sequence[str]

    def values(self, number: int) -> tuple[str, ...]:
        return tuple(self.labels[n] for n in memoryview(self.sequences[number]).cast("i"))

    def members(self, key: str) -> Mask:
        """The matches of the group with this `Group.key`."""
        fits = [_key(self.values(number)) == key for number in range(len(self.sequences))]
        return np.array(fits, bool)[self.numbers]

    def page(self, matches: Matches, window: Window) -> Page[Group]:
        """The largest groups first, and equal ones in the order in which they are first met."""
        sizes = np.bincount(self.numbers, minlength=len(self.sequences))
        pairs = np.sort(self.numbers.astype(np.int64) << 32 | matches.sentences)
        sentences = np.bincount(pairs[np.diff(pairs, prepend=-1) > 0] >> 32, minlength=len(sizes))
        shown = np.argsort(-sizes, kind="stable")[window.span].tolist()
        groups = [Group(self.values(n), int(sizes[n]), int(sentences[n])) for n in shown]
        return Page(len(sizes), groups, window)


def partition(corpus: Corpus, semantics: Semantics | None, matches: Matches, by: str) -> Partition:
    """Groups by type, entry, form, parent, profile, predicate (fingerprints) or node (trees)."""
    each = np.arange(len(matches), dtype=np.int32)
    if by == "profile":
        profiles = corpus.sentence_profiles[matches.sentences]
        return _partition(profiles, each, each + 1, corpus.profiles)
    if by == "node":
        if matches.nodes is None:
            return _partition(each, each, each, [])
        return _partition(corpus.node_names[matches.nodes], each, each + 1, corpus.names)
    if by == "predicate":
        if semantics is None or matches.predications is None:
            return _partition(each, each, each, [])
        width = matches.predications.shape[1]
        predicates = semantics.predicate_numbers[matches.predications].ravel()
        return _partition(predicates, each * width, each * width + width, semantics.predicates)
    column, labels = _token_values(corpus, by)
    return _partition(column, matches.firsts, matches.lasts, labels)


def _token_values(corpus: Corpus, by: str) -> tuple[Numbers, Sequence[str]]:
    if by == "form":
        return corpus.token_words, list(corpus.words)
    if by != "type":
        return corpus.token_parents if by == "parent" else corpus.token_entries, corpus.names
    labels: dict[str, int] = defaultdict(count().__next__)
    types = [labels["&".join(corpus.lexicon.types.get(name, ()))] for name in corpus.names]
    return np.array(types, np.int32)[corpus.token_entries], list(labels)


def _partition(
    column: Numbers, firsts: Numbers, lasts: Numbers, labels: Sequence[str]
) -> Partition:
    data = column.astype(np.int32).tobytes()
    groups: dict[bytes, int] = defaultdict(count().__next__)
    edges = rows_of(4 * firsts, 4 * lasts)
    numbers = np.fromiter((groups[data[start:end]] for start, end in edges), np.int32)
    return Partition(numbers, list(groups), labels)


def _key(values: Sequence[str]) -> str:
    return " ".join(value or "-" for value in values) or "-"
