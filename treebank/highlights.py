"""Stretches of a sentence that are marked when it is shown."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True, order=True)
class Span:
    """Characters of the sentence as it is written."""

    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Segment:
    text: str
    marked: bool


def merged(spans: Iterable[Span]) -> tuple[Span, ...]:
    """The spans in order, without empty ones, and with those that overlap made one."""
    apart: list[Span] = []
    for span in sorted(spans):
        if apart and span.start < apart[-1].end:
            apart[-1] = Span(apart[-1].start, max(apart[-1].end, span.end))
        elif span.start < span.end:
            apart.append(span)
    return tuple(apart)


def segments(text: str, spans: Iterable[Span]) -> list[Segment]:
    """The whole text, cut at the edges of the spans."""
    pieces = []
    position = 0
    for span in merged(spans):
        pieces.append(Segment(text[position : span.start], marked=False))
        pieces.append(Segment(text[span.start : span.end], marked=True))
        position = span.end
    pieces.append(Segment(text[position:], marked=False))
    return [piece for piece in pieces if piece.text]
