"""The items of a profile, with what parser and annotator made of them."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    GOLD = "gold"
    UNVERIFIED = "unverified"
    """The parser's first result, taken on request from a profile that nobody annotated."""
    REJECTED = "rejected"
    UNANNOTATED = "unannotated"
    UNPARSED = "unparsed"
    MISSING = "missing"
    """A tree was chosen, but the profile lacks it or it cannot be read."""


@dataclass(frozen=True, slots=True)
class Result:
    """One analysis, in the texts that the profile has."""

    id: int
    derivation: str
    tree: str = ""
    mrs: str = ""


@dataclass(frozen=True, slots=True)
class Decision:
    """A row of `decision`. `start` and `end` are chart positions, which can be stale."""

    state: int
    """1 chosen, 2 rejected; 3 and 4 the same by inference."""
    kind: int
    key: str
    value: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class ItemRecord:
    id: int
    text: str
    translation: str = ""
    comment: str = ""
    wf: int = 1
    """0 marks an ungrammatical item, and 2 one that is left out of coverage."""
    readings: int = -1
    """-1 if unknown: the item was not parsed, the parser failed, or it stored only a forest."""
    annotator: str = ""
    date: str = ""
    """Of the annotation, as the profile writes it."""
    results: tuple[Result, ...] = ()
    """The gold one first, then the others that were accepted."""
    decisions: tuple[Decision, ...] = ()
    status: Status = Status.UNPARSED
