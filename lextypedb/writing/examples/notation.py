"""The sentence that an example stands for, without the linguist's notation."""

import re
from dataclasses import dataclass

from lextypes.example_text import read_marks
from treebank.highlights import Span

_STAR = re.compile(r"\s*(?:[*＊?？#%]+\s*)?")
_OPTIONAL = re.compile(r"(?<!\w)\([^()]*\)")


@dataclass(frozen=True, slots=True)
class Sentence:
    text: str
    places: tuple[int, ...]
    """Where each of its characters stands in the example, once the `**` are out of that."""
    at_issue: tuple[tuple[int, int], ...]
    """The stretches of the example that its writer marked with `**`."""

    def in_example(self, start: int, end: int) -> Span:
        places = self.places[start:end]
        return Span(places[0], places[-1] + 1) if places else Span(0, 0)

    def is_at_issue(self, start: int, end: int) -> bool:
        """Whether these characters touch a marked word. With none marked, all do."""
        span = self.in_example(start, end)
        return not self.at_issue or any(a < span.end and span.start < b for a, b in self.at_issue)


def sentence_of(written: str) -> str:
    return sentences_of(written)[0].text


def sentences_of(written: str) -> list[Sentence]:
    """What the example may mean, the likeliest first.

    A leading star is a judgement. Square brackets mark the phrase at issue, as in `The [big cat]
    slept`, and round ones what is optional, as in `B hoped (that) C won`. Either may also be
    punctuation that the grammar is meant to see.
    """
    marked = read_marks(written)
    example = marked.text
    star = _STAR.match(example)
    whole = range(star.end() if star else 0, len(example.rstrip()))
    square = {place for place in whole if example[place] in "[]"}
    round_ = {place for m in _OPTIONAL.finditer(example) for place in (m.start(), m.end() - 1)}
    kept = (tuple(p for p in whole if p not in out) for out in (square, set(), square | round_))
    return [
        Sentence("".join(example[place] for place in places), places, marked.spans)
        for places in dict.fromkeys(kept)
    ]
