"""An example as it is written: `Kim **gave** up` marks its word, and a gloss may align with it."""

import re
from dataclasses import dataclass

_MARK = re.compile(r"\*\*([^\s*](?:[^*]*[^\s*])?)\*\*")


@dataclass(frozen=True, slots=True)
class Piece:
    text: str
    marked: bool = False


@dataclass(frozen=True, slots=True)
class MarkedText:
    text: str
    """Without the marks."""
    spans: tuple[tuple[int, int], ...]
    """The start and end in `text` of each marked stretch."""

    def pieces(self, start: int = 0, end: int | None = None) -> list[Piece]:
        """The text, or a stretch of it, cut at the marks."""
        end = len(self.text) if end is None else end
        pieces = []
        for first, last in self.spans:
            if first < end and start < last:
                first, last = max(first, start), min(last, end)
                pieces += [Piece(self.text[start:first]), Piece(self.text[first:last], True)]
                start = last
        return [piece for piece in (*pieces, Piece(self.text[start:end])) if piece.text]


@dataclass(frozen=True, slots=True)
class GlossedWord:
    pieces: list[Piece]
    gloss: str


def read_marks(written: str) -> MarkedText:
    """The sentence that an example's text stands for, and the places of its marked words."""
    parts = _MARK.split(written)
    spans, done = [], 0
    for number, part in enumerate(parts):
        if number % 2:
            spans.append((done, done + len(part)))
        done += len(part)
    return MarkedText("".join(parts), tuple(spans))


def aligned(written: str, gloss: str, most: int = 200) -> list[GlossedWord]:
    """Each word with its gloss. Empty unless both lines have as many words, from two to `most`."""
    marked, glosses = read_marks(written), gloss.split()
    words = list(re.finditer(r"\S+", marked.text))
    if len(words) != len(glosses) or not 2 <= len(words) <= most:
        return []
    return [
        GlossedWord(marked.pieces(*word.span()), below)
        for word, below in zip(words, glosses, strict=True)
    ]
