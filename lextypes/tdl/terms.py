"""The terms that the body of a TDL definition is made of.

They are plain classes with slots, because a grammar makes a million of them and a frozen
dataclass takes three times as long to build. Nothing changes a term once it is made.
"""

from dataclasses import dataclass


@dataclass(slots=True)
class TypeName:
    name: str
    """Folded with `fold_name`."""


@dataclass(slots=True)
class String:
    """A quoted string or an old `'symbol`, with its escapes resolved."""

    text: str


@dataclass(slots=True)
class Regex:
    pattern: str
    """With its `^` and `$`."""


@dataclass(slots=True)
class Coreference:
    tag: str
    """Folded, without the `#`."""


@dataclass(slots=True)
class Constraint:
    """One `A.B.C value` of an AVM."""

    path: tuple[str, ...]
    """In upper case."""
    value: "Conjunction"
    offset: int
    """Where the path starts, in characters from the start of its statement's text."""


@dataclass(slots=True)
class Avm:
    constraints: tuple[Constraint, ...]


@dataclass(slots=True)
class ConsList:
    """`< a, b >`; `< a, ... >` is open; `< a . b >` has the tail `b`."""

    items: tuple["Conjunction", ...]
    open: bool = False
    tail: "Conjunction | None" = None


@dataclass(slots=True)
class DiffList:
    items: tuple["Conjunction", ...]


Term = TypeName | String | Regex | Coreference | Avm | ConsList | DiffList
Conjunction = tuple[Term, ...]
