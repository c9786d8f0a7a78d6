"""Finding and decoding the TDL files of one grammar."""

import hashlib
import os
from pathlib import Path

from lextypes.decoding import decode
from lextypes.file_names import may_be_read, storable
from lextypes.limits import TDL_FILE_BYTES
from lextypes.problems import Problem
from lextypes.source import SourceText


class UnreadableFileError(Exception):
    """A file is not to be read. The message goes on from the file's name: `... is missing`."""

    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


class GrammarFiles:
    """The files that have been read, each decoded once under the first name that led to it."""

    def __init__(self, folder: Path, encoding: str | None, problems: list[Problem]) -> None:
        self._folder = folder
        self._real_folder = Path(os.path.realpath(folder))
        self._encoding = encoding
        self._problems = problems
        self._sources: dict[Path, SourceText] = {}

    @property
    def sources(self) -> tuple[SourceText, ...]:
        return tuple(self._sources.values())

    def name(self, path: Path) -> str:
        """The path from the grammar's folder, through links as written if that leads there too."""
        real = os.path.realpath(path)
        written = os.path.relpath(path, self._folder)
        if os.path.realpath(self._folder / written) != real or written.startswith(os.pardir):
            written = os.path.relpath(real, self._real_folder)
        return storable(Path(written).as_posix())

    def add(self, path: Path, text: str) -> SourceText:
        """A text that was made in memory, as a file of this name."""
        digest = hashlib.sha256(text.encode()).hexdigest()
        source = self._sources[path] = SourceText(self.name(path), text, "utf-8", digest)
        return source

    def read(self, path: Path) -> SourceText:
        """The decoded file. Raises `UnreadableFileError`."""
        real = Path(os.path.realpath(path))
        if real not in self._sources:
            name, data = self.name(path), self._bytes(real)
            decoded = decode(data, name, self._encoding)
            self._problems.extend(decoded.problems)
            digest = hashlib.sha256(data).hexdigest()
            self._sources[real] = SourceText(name, decoded.text, decoded.encoding, digest)
        return self._sources[real]

    def _bytes(self, real: Path) -> bytes:
        if not may_be_read(real, self._real_folder):
            message = "leads outside the grammar's folder, to a file that is neither .tdl nor .lsp"
            raise UnreadableFileError(message, "file-refused")
        try:
            size = real.stat().st_size
            if not real.is_file():
                raise UnreadableFileError("is not an ordinary file", "file-refused")
            if size > TDL_FILE_BYTES:
                message = f"is larger than the limit of {TDL_FILE_BYTES >> 20} MB for one TDL file"
                raise UnreadableFileError(message, "tdl-limit")
            return real.read_bytes()
        except FileNotFoundError:
            raise UnreadableFileError("does not exist", "missing-file") from None
        except OSError as error:
            message = f"cannot be read: {error.strerror}"
            raise UnreadableFileError(message, "unreadable-file") from None


def included_path(including: Path, written: str) -> Path:
    """The file that an `:include` means: beside the including file, with `.tdl` understood."""
    written = written.strip().replace("\\", "/")
    names = [written] if written.lower().endswith(".tdl") else [f"{written}.tdl", written]
    folders = [including.parent, Path(os.path.realpath(including)).parent]
    candidates = [folder / name for folder in folders for name in names]
    # Unlike `Path.is_file`, this does not raise on a name that is too long.
    return next(filter(os.path.isfile, candidates), candidates[0])
