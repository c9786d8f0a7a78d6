"""The lines of a preprocessor's modules, each with the place where it is written."""

import posixpath
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from lextypes.errors import LimitError
from lextypes.run_settings import RunSettings
from lextypes.wording import N_

_INCLUDE_DEPTH = 10
_MOST_LINES = 100_000


@dataclass(frozen=True, slots=True)
class ReppLine:
    text: str
    file: str
    number: int

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.number}"


@dataclass(frozen=True, slots=True)
class ReppSources:
    """A module's name is its file's, less `.rpp`."""

    top: str
    """The name of the module to start from."""
    active: tuple[str, ...]
    files: Mapping[str, str]
    """The file of each module, the top one too. One that is off may be absent."""
    read: Callable[[str], str]

    @classmethod
    def of(cls, running: RunSettings, read: Callable[[str], str]) -> Self | None:
        """None for a grammar without a preprocessor."""
        if not running.preprocessor:
            return None
        named = (*running.preprocessor_parts, *running.preprocessor_modules, running.preprocessor)
        files = {Path(file).stem: file for file in named}
        active = tuple(Path(file).stem for file in running.preprocessor_modules)
        return cls(Path(running.preprocessor).stem, active, files, read)

    def lines(self, module: str) -> list[ReppLine]:
        """With the lines of each `<` include in its place. Raises `LimitError`."""
        found = []
        for count, line in enumerate(self._lines(self.files[module], 0), 1):
            if count > _MOST_LINES:
                raise LimitError(
                    N_(
                        "%(where)s: the module passes the limit of %(most)s lines.",
                        where=line.place,
                        most=format(_MOST_LINES, ","),
                    )
                )
            if not line.text.startswith("<"):
                found.append(line)
        return found

    def _lines(self, file: str, depth: int) -> Iterator[ReppLine]:
        for number, text in enumerate(self.read(file).split("\n"), 1):
            yield (line := ReppLine(text, file, number))
            if not text.startswith("<"):
                continue
            if depth == _INCLUDE_DEPTH:
                raise LimitError(
                    N_(
                        "%(where)s: includes nest more than %(most)s deep, or form a circle.",
                        where=line.place,
                        most=str(_INCLUDE_DEPTH),
                    )
                )
            included = posixpath.join(posixpath.dirname(file), text[1:].strip())
            yield from self._lines(posixpath.normpath(included), depth + 1)
