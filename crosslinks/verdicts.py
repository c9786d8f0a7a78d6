"""What editors have said about links. It is kept by names, so that no import can lose it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Decision = Literal["confirmed", "rejected"]


@dataclass(frozen=True, slots=True)
class LinkKey:
    type: str
    dictionary: str
    pos: str


@dataclass(frozen=True, slots=True)
class Verdict:
    decision: Decision
    note: str = ""


Verdicts = Mapping[LinkKey, Verdict]
