"""What readers report about input that they could not take as it stood."""

from dataclasses import dataclass
from typing import Literal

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
