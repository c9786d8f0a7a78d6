"""What readers report about input that they could not take as it stood."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from lextypes.limits import PROBLEMS_OF_A_KIND

Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault in one place.

    An error lost something, a warning was repaired or guessed, and a note is for information.
    """

    code: str
    """The kind of cause, such as `tdl-syntax`. The problems page groups by it."""
    file: str
    """Relative to the grammar's folder, with forward slashes."""
    line: int
    """From 1; 0 where the whole file is meant."""
    message: str
    action: str
    """What was done about it, as a sentence."""
    severity: Severity = "error"
    column: int = 0
    """From 1, in characters; 0 where the whole line is meant."""
    excerpt: str = ""
    """The source line, where the file is not among the grammar's stored sources."""
    name: str = ""
    """The definition concerned, if any."""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.message}" if place else self.message


class ProblemLog:
    """Problems in the order met. Past the first of a kind in a file, one stands for the rest."""

    def __init__(self) -> None:
        self._kept: list[Problem] = []
        self._met: Counter[tuple[str, str]] = Counter()

    def has_room(self, code: str, file: str) -> bool:
        """Whether one more of the kind would be listed, and not only counted."""
        return self._met[code, file] <= PROBLEMS_OF_A_KIND

    def add(self, problem: Problem) -> None:
        if self.has_room(problem.code, problem.file):
            self._kept.append(problem)
        self._met[problem.code, problem.file] += 1

    def __iter__(self) -> Iterator[Problem]:
        listed: Counter[tuple[str, str]] = Counter()
        for problem in self._kept:
            kind = problem.code, problem.file
            listed[kind] += 1
            if listed[kind] > PROBLEMS_OF_A_KIND and (rest := self._met[kind] - listed[kind]):
                more = f"{problem.message} The file has {rest:,} more problems of this kind."
                problem = replace(problem, message=more)
            yield problem
