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


def code_html(name: str) -> str:
    return f"<code>{escape(name)}</code>"


def table_html(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML already. Jupyter would align them to the right."""

    def line(tag: str, cells: Sequence[str]) -> str:
        own = (f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells)
        return f"<tr>{''.join(own)}</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', heads)}</thead><tbody>{body}</tbody></table>"
