"""What a check is, and what it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING

from lextypes.models import Kind
from lextypes.problems import Severity

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from lextypedb.developing.health.examination import Examination


@dataclass(frozen=True, slots=True)
class Finding:
    names: list[str]
    kind: str = Kind.TYPE.value
    """Of the names; empty where they have no page."""
    tokens: int = 0
    """How much of the treebank it concerns. Findings are ranked by this, and then by `weight`."""
    weight: int = 0
    about: str = ""
    """Such as a word or a sentence. A baseline knows a finding by its code, names and this."""
    values: dict[str, str | int] = field(default_factory=dict)
    """For the check's message, which can also use `names`, `first`, `last` and `about`."""
    words: list[str] = field(default_factory=list)
    """A few to look up."""
    file: str = ""
    line: int = 0
    profile: str = ""
    item: int = 0
    """With `profile`, a sentence that shows it."""
    is_meant: bool = False
    """Whether it looks deliberate. It is then only a note, and comes after the others."""


class Reads(Enum):
    """What the findings of a check depend on besides the snapshot, and so how long they keep."""

    SNAPSHOT = auto()
    RUNNING_FILES = auto()
    """The files that only parsing reads, which a snapshot made by version 0.1.0 lacks."""
    IGNORED_PATHS = auto()
    WIKI = auto()
    EMBEDS = auto()
    """The wiki and what it embeds, of which some may have to be left untried."""
    OUTCOMES = auto()
    """The outcomes of the examples, which become known one by one as they are parsed."""


@dataclass(frozen=True)
class Check:
    code: str
    severity: Severity
    find: Callable[["Examination"], Iterable[Finding]]
    title: "StrOrPromise"
    explanation: "StrOrPromise"
    """Why it matters, and what to do."""
    message: "StrOrPromise"
    """For each finding, with `%(name)s` for its values."""
    reads: Reads = Reads.SNAPSHOT
    needs_trees: bool = False
    """Whether it can tell nothing about a grammar without gold trees."""

    def run(self, examination: "Examination") -> list[Finding]:
        """Returns the check's findings, the most important first."""
        return sorted(
            self.find(examination),
            key=lambda f: (f.is_meant, -f.tokens, -f.weight, f.names, f.about),
        )

    def severity_of(self, finding: Finding) -> Severity:
        return "note" if finding.is_meant else self.severity

    def describe(self, finding: Finding) -> str:
        names = finding.names
        return str(self.message) % {
            "names": ", ".join(names),
            "first": names[0],
            "last": names[-1],
            "about": finding.about,
            **finding.values,
        }


def check(
    code: str,
    severity: Severity,
    title: "StrOrPromise",
    explanation: "StrOrPromise",
    message: "StrOrPromise",
    reads: Reads = Reads.SNAPSHOT,
    needs_trees: bool = False,
) -> Callable[[Callable[["Examination"], Iterable[Finding]]], Check]:
    """A decorator that makes a check of the function that yields its findings."""
    return lambda find: Check(code, severity, find, title, explanation, message, reads, needs_trees)
