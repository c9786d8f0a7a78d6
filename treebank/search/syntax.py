"""What the query languages share: a cursor that points at faults, quoted values, and globs."""

import fnmatch
import re
from collections.abc import Callable, Container
from dataclasses import dataclass
from typing import NoReturn

from lextypes.errors import QueryError
from lextypes.wording import N_

_SPACE = re.compile(r"\s*")
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"|“((?:[^”\\]|\\.)*)”|\'((?:[^\'\\]|\\.)*)\'', re.DOTALL)
_PIECES = re.compile(r"\\(.)|(.)", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Value:
    """A name or word as it is written in a query, where a backslash takes `*` or `?` literally."""

    source: str

    @property
    def text(self) -> str:
        return _PIECES.sub(lambda piece: piece[1] or piece[2], self.source)

    def glob(
        self, fold: Callable[[str], str], existing: Container[str]
    ) -> Callable[[str], object] | None:
        """A test of folded strings; None if the value has no wild card, or exists as it is."""
        pieces = _PIECES.findall(self.source)
        if fold(self.text) in existing or not any(plain in ("*", "?") for _, plain in pieces):
            return None
        runs = re.split(r"(\\.|[*?])", self.source, flags=re.DOTALL)
        pattern = "".join(
            run if run in ("*", "?") else re.sub(r"[*?[]", r"[\g<0>]", fold(Value(run).text))
            for run in runs
        )
        return re.compile(fnmatch.translate(pattern)).match


def quoted(text: str) -> str:
    """The value that stands for just this text."""
    return '"' + re.sub(r'["\\*?]', r"\\\g<0>", text) + '"'


class Cursor:
    """A place in a query, which moves on past white space."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.position = 0
        self._advance(0)

    @property
    def at_end(self) -> bool:
        return self.position == len(self.text)

    def sees(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.position)

    def take(self, pattern: str) -> re.Match[str] | None:
        if found := self.sees(pattern):
            self._advance(found.end())
        return found

    def expect(self, pattern: str, message: str) -> re.Match[str]:
        return self.take(pattern) or self.fail(message)

    def take_quoted(self) -> Value | None:
        if found := _QUOTED.match(self.text, self.position):
            self._advance(found.end())
            return Value(found[1] or found[2] or found[3] or "")
        if self.sees("[\"“']"):
            self.fail(N_("This quotation mark is never closed."))
        return None

    def fail(self, message: str, position: int | None = None) -> NoReturn:
        raise QueryError(message, self.position if position is None else position)

    def _advance(self, position: int) -> None:
        space = _SPACE.match(self.text, position)
        self.position = space.end() if space else position
