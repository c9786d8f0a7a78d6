"""Opening the files that a grammar's configuration names."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from lextypes import limits
from lextypes.decoding import decode
from lextypes.file_names import locate, may_be_read, storable
from lextypes.problems import Problem, ProblemLog, Severity


@dataclass(frozen=True, slots=True)
class Place:
    """A line of a configuration file; 0 for the whole file."""

    path: Path
    line: int = 0


@dataclass(slots=True)
class ConfigFiles:
    """The files read so far on one grammar's behalf, and what was wrong with them."""

    folder: Path
    """Absolute, with its links resolved."""
    encoding: str | None = None
    texts: dict[Path, str] = field(default_factory=dict)
    problems: ProblemLog = field(default_factory=ProblemLog)
    _names: dict[Path, str] = field(default_factory=dict)

    def name(self, path: Path) -> str:
        """The path as users see it: relative to the grammar's folder."""
        if path not in self._names:
            self._names[path] = storable(Path(os.path.relpath(path, self.folder)).as_posix())
        return self._names[path]

    def report(
        self, code: str, place: Place, message: str, action: str, severity: Severity = "warning"
    ) -> None:
        name, excerpt = self.name(place.path), ""
        if self.problems.has_room(code, name):
            lines = self.texts.get(place.path, "").split("\n", place.line)
            excerpt = lines[place.line - 1][:300] if 0 < place.line <= len(lines) else ""
        self.problems.add(
            Problem(code, name, place.line, storable(message), action, severity, 0, excerpt)
        )

    def find(self, wanted: Path, named_at: Place | None = None) -> Path | None:
        """The file, if it is there and may be read. Its absence is for the caller to report."""
        path = locate(wanted)
        if path is None:
            return None
        if not may_be_read(path.resolve(), self.folder):
            message = f"{self.name(path)} leads outside the grammar's folder."
            action = "It was left out: only .tdl and .lsp files are read there."
            self.report("file-refused", named_at or Place(path), message, action, "error")
            return None
        if named_at and path.name != wanted.name:
            message = f"The file named {wanted.name} here is spelled {path.name} on disk."
            self.report("file-case", named_at, message, "It was read all the same.")
        return path

    def read(self, path: Path, limit: int = limits.CONFIG_FILE_BYTES) -> str:
        """The text of a file that `find` gave; empty, with a problem, if it cannot be had."""
        if path not in self.texts:
            self.texts[path] = self._decoded(path, limit)
        return self.texts[path]

    def _decoded(self, path: Path, limit: int) -> str:
        try:
            if path.stat().st_size > limit:
                message = f"The file is past the limit of {limit >> 20} MB for its kind."
                self.report("limit", Place(path), message, "It was left out.", "error")
                return ""
            data = path.read_bytes()
        except OSError as error:
            message = f"The file cannot be read: {error.strerror}."
            self.report("unreadable-file", Place(path), message, "It was left out.", "error")
            return ""
        decoded = decode(data, self.name(path), self.encoding)
        for problem in decoded.problems:
            self.problems.add(problem)
        return decoded.text


def below(folder: Path, written: str) -> Path:
    """The path that a configuration file means, with either kind of slash."""
    return folder / written.replace("\\", "/")
