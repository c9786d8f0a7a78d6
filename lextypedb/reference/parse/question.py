"""What the parse page is asked, and how that is written in its address."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from lextypedb.reference.parse.service import TrialEntry

_DECISION = re.compile(r"([0-9]{1,5})-([0-9]{1,5})-(.+)", re.DOTALL)
_MOST_DECISIONS = 100


@dataclass(frozen=True, slots=True)
class Decision:
    """That the readings have, or lack, a lexical type, entry or rule between two vertices."""

    start: int
    end: int
    label: str
    wanted: bool = True

    @property
    def key(self) -> str:
        return f"{self.start}-{self.end}-{self.label}"


def read_decisions(keys: Iterable[str], wanted: bool) -> tuple[Decision, ...]:
    found = [*filter(None, map(_DECISION.fullmatch, dict.fromkeys(keys)))][:_MOST_DECISIONS]
    return tuple(Decision(int(each[1]), int(each[2]), each[3], wanted) for each in found)


@dataclass(frozen=True, slots=True)
class Question:
    text: str
    entries: tuple[TrialEntry, ...] = ()
    using: str = ""
    """A type, rule or entry that the readings must have."""
    decisions: tuple[Decision, ...] = ()
    rank: int = 0
    """Which of the remaining readings to show, from 0."""
    phrase: str = ""
    """Without a parse, the key of a phrase to show instead."""
    left: str = ""
    right: str = ""
    """The keys of two phrases to combine."""
    rule: str = ""
    """To combine them by; empty tries each rule."""
    quick: bool = False
    """Keeps to the quick model, so that the order stays when the trained one arrives."""
