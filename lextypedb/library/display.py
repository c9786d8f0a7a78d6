"""Pieces of what a prompt or a notebook shows."""

from collections.abc import Iterable, Sequence
from html import escape

from treebank.highlights import Span, segments

_SHOWN = 3


def some_of(values: Sequence[str], total: int = 0) -> str:
    """The first few, then `…` if there are others. `total` counts them, if not all are given."""
    shown = values[:_SHOWN]
    return ", ".join([*shown, "…"] if max(total, len(values)) > len(shown) else shown)


def marked_html(text: str, spans: Iterable[Span], language: str) -> str:
    pieces = (
        f"<mark>{escape(piece.text)}</mark>" if piece.marked else escape(piece.text)
        for piece in segments(text, spans)
    )
    return f'<span lang="{escape(language)}">{"".join(pieces)}</span>'
