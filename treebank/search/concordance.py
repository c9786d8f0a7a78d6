"""Matches as they are listed: a line for each, or a sentence with all that it has."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lextypes.paging import Page, Window
from treebank.highlights import Segment, Span, merged, segments
from treebank.search.corpus import Corpus, Numbers
from treebank.search.matches import Matches, rows_of
from treebank.search.semantics import Semantics


@dataclass(frozen=True, slots=True)
class Line:
    serial: int
    profile: str
    id: int
    text: str
    span: Span
    """Empty, at the start of the text, where a predication has no known words."""
    others: tuple[Span, ...]
    """The words of a fingerprint's other predications."""
    entries: tuple[str, ...]
    types: tuple[str, ...]
    """Of each entry; empty for one that the lexicon lacks."""
    rule: str = ""
    """That of the node which a tree pattern matched, unless the node is an entry."""

    @property
    def keyword(self) -> str:
        return self.text[self.span.start : self.span.end]

    @property
    def left(self) -> list[Segment]:
        return self._context(0, self.span.start)

    @property
    def right(self) -> list[Segment]:
        return self._context(self.span.end, len(self.text))

    def _context(self, start: int, end: int) -> list[Segment]:
        inside = (Span(max(s.start, start) - start, min(s.end, end) - start) for s in self.others)
        return segments(self.text[start:end], inside)


@dataclass(frozen=True, slots=True)
class Hit:
    serial: int
    profile: str
    id: int
    text: str
    spans: tuple[Span, ...]


def lines(corpus: Corpus, semantics: Semantics | None, matches: Matches) -> Iterator[Line]:
    for number, (first, last) in enumerate(rows_of(matches.firsts, matches.lasts)):
        sentence = int(matches.sentences[number])
        others = []
        if semantics is not None and matches.predications is not None:
            for each in matches.predications[number]:
                others.append(_span(corpus, semantics.firsts[each], semantics.lasts[each]))
        entries = tuple(corpus.names[entry] for entry in corpus.token_entries[first:last].tolist())
        yield Line(
            int(corpus.serials[sentence]),
            corpus.profiles[corpus.sentence_profiles[sentence]],
            corpus.ids[sentence],
            corpus.texts[sentence],
            _span(corpus, first, last),
            tuple(others),
            entries,
            tuple("&".join(corpus.lexicon.types.get(entry, ())) for entry in entries),
            _rule(corpus, int(matches.nodes[number])) if matches.nodes is not None else "",
        )


def _rule(corpus: Corpus, node: int) -> str:
    is_entry = corpus.token_nodes[corpus.node_firsts[node]] == node
    return "" if is_entry else corpus.names[corpus.node_names[node]]


def matched_sentences(matches: Matches) -> Numbers:
    """Each sentence once, in the order of its first match."""
    _, firsts = np.unique(matches.sentences, return_index=True)
    return matches.sentences[np.sort(firsts)]


def hits(
    corpus: Corpus, semantics: Semantics | None, matches: Matches, window: Window
) -> Page[Hit]:
    sentences = matched_sentences(matches)
    shown = matches.take(np.isin(matches.sentences, sentences[window.span]))
    if shown.predications is not None:
        # A sentence can have thousands of matches, but one with no new predication adds no span.
        firsts = [np.unique(column, return_index=True)[1] for column in shown.predications.T]
        shown = shown.take(np.unique(np.concatenate(firsts)))
    by_sentence: dict[int, list[Line]] = {}
    for line in lines(corpus, semantics, shown):
        by_sentence.setdefault(line.serial, []).append(line)
    items = []
    for first, *more in by_sentence.values():
        spans = merged(span for line in (first, *more) for span in (line.span, *line.others))
        items.append(Hit(first.serial, first.profile, first.id, first.text, spans))
    return Page(len(sentences), items, window)


def _span(corpus: Corpus, first: int, last: int) -> Span:
    if first == last:
        return Span(0, 0)
    start = int(corpus.token_starts[first])
    return Span(start, max(start, int(corpus.token_ends[last - 1])))
