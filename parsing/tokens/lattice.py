"""Tokens, and the vertices between which they stand."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from parsing.kernel import Dag


@dataclass(frozen=True, slots=True)
class Tag:
    """A part of speech. The probability is text, since grammars match it with patterns."""

    name: str
    probability: str = "1.0"


@dataclass(frozen=True, slots=True)
class Token:
    form: str
    start: int
    end: int
    """Vertices of the lattice, which begins at 0. A token always ends at a higher one."""
    cfrom: int
    cto: int
    """Characters of the text."""
    id: int = 0
    tags: tuple[Tag, ...] = ()
    cost: float = 0.0
    """In text that was cut here, the less the likelier; about 1 for a known word."""
    structure: "Dag | None" = field(default=None, compare=False, repr=False)
    """Set by token mapping."""


def in_a_row(words: Iterable[tuple[str, int, int]]) -> list[Token]:
    """One token after another, from each word's form and characters."""
    return [
        Token(form, place, place + 1, cfrom, cto, place)
        for place, (form, cfrom, cto) in enumerate(words)
    ]


def renumbered(tokens: Sequence[Token]) -> list[Token]:
    """The same lattice with its vertices numbered 0, 1, 2 and so on."""
    vertices = sorted({vertex for token in tokens for vertex in (token.start, token.end)})
    number = {vertex: place for place, vertex in enumerate(vertices)}
    return [replace(token, start=number[token.start], end=number[token.end]) for token in tokens]
