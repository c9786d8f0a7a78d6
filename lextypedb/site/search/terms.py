"""The terms under which prose is indexed and sought, and where a query shows in a text.

English words are stemmed. Japanese, Chinese and the like have no spaces, and Korean joins its
particles to words, so those are indexed by single characters and by pairs.
"""

import functools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from lextypes.spelling import fold_word
from treebank.highlights import Segment, Span, segments

SNIPPET_CHARACTERS = 200

_BY_CHARACTER = (
    "\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u3005-\u3007\u3041-\u30fa\u30fc-\u30ff\u31f0-\u9fff"
    "\uac00-\ud7af\uf900-\ufaff\U00020000-\U000323af"
)
_RUN = re.compile(rf"([{_BY_CHARACTER}]+)|([^\W_{_BY_CHARACTER}]{{1,64}})")
# Accents, jamo and voicing marks, which normalisation may join to the letter before them.
_MARK = re.compile("[\u0300-\u036f\u1160-\u11ff\u3099\u309a\uff9e\uff9f]")
_LETTER = re.compile(f".{_MARK.pattern}*", re.DOTALL)
_QUOTED = re.compile(r'["“「]([^"”」]+)["”」]')


@dataclass(frozen=True, slots=True)
class ProseQuery:
    terms: frozenset[str]
    """A text must have them all."""
    phrases: tuple[str, ...]
    """And these as they stand: what is in quotation marks, and each stretch without spaces."""

    @classmethod
    def parse(cls, query: str) -> "ProseQuery":
        folded = fold_word(query)
        terms = set()
        phrases = [" ".join(phrase.split()) for phrase in _QUOTED.findall(folded)]
        for run, word in _RUN.findall(folded):
            terms.update([_stem(word)] if word else _pairs(run) or [run])
            phrases += [run] if run else []
        return cls(frozenset(terms), tuple(filter(None, phrases)))

    def has_phrases(self, text: str) -> bool:
        """Whether a text that has the query's terms also has its phrases."""
        longer = [phrase for phrase in self.phrases if phrase not in self.terms]
        folded = " ".join(fold_word(text).split()) if longer else ""
        return all(phrase in folded for phrase in longer)

    def snippet(self, text: str) -> list[Segment]:
        """The stretch of the text around the first match, with the matches marked."""
        text = " ".join(text.split())
        spans = sorted(self._matches(text))
        first = spans[0].start if spans else 0
        start = max(0, min(first - SNIPPET_CHARACTERS // 4, len(text) - SNIPPET_CHARACTERS))
        if start:
            start = text.find(" ", start, min(first, start + 20)) + 1 or start
        end = start + SNIPPET_CHARACTERS
        if end < len(text):
            end = max(text.rfind(" ", end - 20, end), 0) or end
        shown = [Span(s.start - start, min(s.end, end) - start) for s in spans if s.start < end]
        before, after = ([Segment("…", False)] * cut for cut in (start > 0, end < len(text)))
        return before + segments(text[start:end], shown) + after

    def _matches(self, text: str) -> Iterator[Span]:
        folded, places = _fold_in_place(text)
        found = [
            match for phrase in self.phrases for match in re.finditer(re.escape(phrase), folded)
        ]
        quoted = {term for phrase in self.phrases for term in index_terms(phrase)}
        loose = self.terms - quoted
        if loose:
            found += (m for m in _RUN.finditer(folded) if m[2] and _stem(m[2]) in loose)
        for match in found:
            yield Span(places[match.start()], places[match.end()])


def index_terms(text: str) -> list[str]:
    terms = []
    for run, word in _RUN.findall(fold_word(text)):
        if word:
            terms.append(_stem(word))
        else:
            terms += [*run, *_pairs(run)]
    return terms


def _pairs(run: str) -> list[str]:
    return [run[start : start + 2] for start in range(len(run) - 1)]


@functools.lru_cache(maxsize=50_000)
def _stem(word: str) -> str:
    from whoosh.lang.porter import stem

    return str(stem(word)) if word.isascii() and word.isalpha() else word


def _fold_in_place(text: str) -> tuple[str, list[int] | range]:
    """The folded text, and where each of its characters, and its end, stood before."""
    folded = fold_word(text)
    if len(folded) == len(text) and not _MARK.search(text):
        return folded, range(len(text) + 1)
    pieces, places = [], []
    for letter in _LETTER.finditer(text):
        pieces.append(fold_word(letter[0]))
        places += [letter.start()] * len(pieces[-1])
    return "".join(pieces), [*places, len(text)]
