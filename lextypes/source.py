"""A grammar as it was read from its files, before anything is computed from it."""

from dataclasses import dataclass
from typing import Protocol

from lextypes.layout import GrammarLayout, GrammarSettings
from lextypes.problems import Problem
from lextypes.tdl.terms import Conjunction

ENTRY_STATUSES = ("lex-entry", "generic-lex-entry")
RULE_STATUSES = ("rule", "lex-rule")


@dataclass(frozen=True, slots=True)
class SourceText:
    """One file, decoded. Its line ends are all `\\n` here, whatever they are on disk."""

    path: str
    """Relative to the grammar's folder, with forward slashes."""
    text: str
    encoding: str
    digest: str
    """Of the bytes on disk."""


class Statement(Protocol):
    """One `name := ...` or `name :+ ...`, as it stands in a file."""

    @property
    def file(self) -> str: ...

    @property
    def line(self) -> int: ...

    @property
    def text(self) -> str:
        """Exactly as written, from the name to the final dot."""

    @property
    def is_addendum(self) -> bool: ...

    @property
    def comment(self) -> str:
        """The comments right above it, as written."""

    @property
    def error(self) -> str:
        """Why it could not be read, in which case its body is empty."""

    @property
    def body(self) -> Conjunction: ...


class Declaration(Protocol):
    """Everything that the grammar says under one name."""

    @property
    def name(self) -> str:
        """Folded with `fold_name`."""

    @property
    def status(self) -> str: ...

    @property
    def supertypes(self) -> tuple[str, ...]: ...

    @property
    def docstring(self) -> str: ...

    @property
    def statements(self) -> tuple[Statement, ...]:
        """The definition in force, then its addenda."""

    @property
    def replaced(self) -> tuple[Statement, ...]:
        """Earlier definitions that a later `:=` replaced."""


@dataclass(frozen=True, slots=True)
class LoadedGrammar:
    layout: GrammarLayout
    settings: GrammarSettings
    """The layout's settings with the orthography path and the list types filled in."""
    files: tuple[SourceText, ...]
    types: dict[str, Declaration]
    instances: dict[str, Declaration]
    """Entries, rules, roots and other instances."""
    labels: dict[str, Declaration]
    """Parse node labels, whose names may also be those of other instances."""
    problems: tuple[Problem, ...]
