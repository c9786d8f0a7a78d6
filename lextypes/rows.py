"""The form in which a grammar goes from the process that reads it to the one that stores it."""

from dataclasses import dataclass
from typing import NamedTuple

from lextypes.problems import Problem
from lextypes.stated import STATED_FIELDS

DEFINITION_FIELDS = (
    *("kind", "status", *STATED_FIELDS, "names", "summary"),
    *("head", "valency", "content", "arity", "head_daughter"),
)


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
    meaning: str = ""
    """A hash of what the definitions say, whatever their comments, docstrings and places."""
