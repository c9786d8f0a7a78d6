"""The form in which a grammar goes from the process that reads it to the one that stores it."""

from dataclasses import dataclass
from typing import NamedTuple

from lextypes.problems import Problem

STATED_FIELDS = (
    *("name", "parents", "docstring", "file", "line", "text", "comment", "error"),
    "other_statements",
)
DEFINITION_FIELDS = (
    *("kind", "status", *STATED_FIELDS, "names", "summary"),
    *("head", "valency", "content", "arity", "head_daughter"),
)

Stated = tuple[str, str, str, str, int, str, str, str, str]


class PackedSource(NamedTuple):
    path: str
    encoding: str
    lines: int
    key: str
    """The same for the same text."""
    data: bytes


@dataclass(frozen=True, slots=True)
class PackedGrammar:
    sources: list[PackedSource]
    definitions: list[tuple[object, ...]]
    """The `DEFINITION_FIELDS` of everything but the entries."""
    problems: tuple[Problem, ...]
    """Those met in expanding types and rules."""
