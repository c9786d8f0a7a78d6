"""The rows of a profile's tables, read by column name a block at a time."""

import codecs
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import itemgetter
from pathlib import Path

from lextypes.codec_names import is_wide
from lextypes.decoding import BINARY, decode
from lextypes.limits import TABLE_ROW_BYTES
from lextypes.problems import Problem, ProblemLog, Severity
from treebank.readers.schema import leads_elsewhere, parse_schema, schema_file, table_file

Row = tuple[str, ...]

_BLOCK_BYTES = 1 << 20
_LARGEST_INTEGER = 2**63 - 1
_ROW_LIMIT = f"the limit of {TABLE_ROW_BYTES >> 20} MB"


class ProfileTables:
    """One profile's tables, and the problems met in them, with files named as in its folder."""

    def __init__(self, folder: Path, encoding: str | None = None) -> None:
        self.folder = folder
        self._encoding = encoding
        self.problems = ProblemLog()
        self.file = ""
        self.line = 0
        """The place of the row that `rows` gave last."""
        path = schema_file(folder) or folder / "relations"
        self.schema_name = path.name
        self.schema = parse_schema("\n".join("\n".join(lines) for lines in self._blocks(path)))

    def rows(self, table: str, keys: Sequence[str], others: Sequence[str]) -> Iterator[Row]:
        """The columns of each row, still escaped. Absent ones among `others` are empty."""
        columns = self.schema.get(table)
        path = table_file(self.folder, table)
        if path is None or not path.stat().st_size:
            return
        if absent := [key for key in keys if key not in (columns or ())]:
            self.file, self.line = self.schema_name, 0
            message = f"The table {table} is not described with a column {absent[0]}."
            self.report("profile-schema", message, "The table was left out.")
            return
        assert columns is not None
        width = len(columns)
        pick = itemgetter(*(columns.index(c) if c in columns else width for c in (*keys, *others)))
        for lines in self._blocks(path):
            for self.line, line in enumerate(lines, self.line + 1):  # noqa: B020
                fields = line.split("@")
                if len(fields) == width:
                    fields.append("")
                    yield pick(fields)
                elif line.strip():
                    message = f"The row has {len(fields)} fields, but {table} has {width} columns."
                    action = "The row was left out. In a field, write @ as \\s."
                    self.report("profile-row", message, action, excerpt=line)

    def identifier(self, field: str, column: str) -> int | None:
        """The number that a row cannot do without; None, with a problem, if it is none."""
        number = _integer(field)
        if number is None:
            self.report("profile-row", _no_number(field, column), "The row was left out.")
        return number

    def number(self, field: str, column: str, default: int) -> int:
        """The number in a field, or the default if it is empty or, with a problem, no number."""
        number = _integer(field)
        if number is None and field.strip():
            action = f"It was taken as {default}."
            self.report("profile-value", _no_number(field, column), action, "warning")
        return default if number is None else number

    def report(
        self, code: str, message: str, action: str, severity: Severity = "error", excerpt: str = ""
    ) -> None:
        """Record a problem at the current row."""
        problem = Problem(code, self.file, self.line, message, action, severity, 0, excerpt[:300])
        self.problems.add(problem)

    def _blocks(self, path: Path) -> Iterator[list[str]]:
        self.file, self.line = path.name, 0
        if leads_elsewhere(path):
            message = "The file is a link out of the profile, to a file of another name."
            self.report("file-refused", message, "It was left out. Put a copy in its place.")
            return
        for data in self._whole_lines(path):
            decoded = decode(data, self.file, self._encoding)
            for problem in decoded.problems:
                self.problems.add(replace(problem, line=problem.line and problem.line + self.line))
            if decoded.encoding == BINARY:
                return
            if decoded.encoding != "utf-8":
                # The tables of a profile are written together, so that one guess serves them all.
                self._encoding = self._encoding or decoded.encoding
            lines = decoded.text.split("\n")
            yield lines if lines[-1] else lines[:-1]

    def _whole_lines(self, path: Path) -> Iterator[bytes]:
        pending = bytearray()
        try:
            for chunk in _narrowed(_chunks(path)):
                cut = chunk.rfind(b"\n") + 1 or chunk.rfind(b"\r", 0, -1) + 1
                row_end = chunk.find(b"\n") if b"\n" in chunk else cut or len(chunk)
                if len(pending) + row_end > TABLE_ROW_BYTES:
                    self._give_up("profile-row-limit", f"The row is longer than {_ROW_LIMIT}.")
                    return
                if cut:
                    yield b"".join((pending, memoryview(chunk)[:cut]))
                    pending.clear()
                pending += memoryview(chunk)[cut:]
        except (EOFError, zlib.error) as error:
            cause = "is cut short" if isinstance(error, EOFError) else f"is damaged ({error})"
            self._give_up("profile-gzip", f"The compressed file {cause}.")
        except OSError as error:
            self._give_up("profile-file", f"The file cannot be read: {error.strerror}.")
        else:
            if pending:
                yield bytes(pending)

    def _give_up(self, code: str, message: str) -> None:
        self.line += 1
        self.report(code, message, "The rows from this one on were left out.")


def _no_number(field: str, column: str) -> str:
    return f"{column} is {field[:40]!r}, which is not a whole number of 64 bits."


def _integer(field: str) -> int | None:
    try:
        number = int(field)
    except ValueError:
        return None
    return number if -_LARGEST_INTEGER <= number <= _LARGEST_INTEGER else None


def _chunks(path: Path) -> Iterator[bytes]:
    """The bytes of a file, unpacked if they are compressed, whatever the file is called."""
    with path.open("rb") as file:
        if not file.peek(2).startswith(b"\x1f\x8b"):
            yield from iter(lambda: file.read(_BLOCK_BYTES), b"")
            return
        # Unlike `gzip.open`, this hands over every row that stands before the damage.
        unpacker = zlib.decompressobj(wbits=31)
        packed = file.read(_BLOCK_BYTES)
        while True:
            chunk = unpacker.decompress(packed, _BLOCK_BYTES)
            if chunk:
                yield chunk
            if unpacker.eof:
                packed = (unpacker.unused_data + file.read(2)).lstrip(b"\0")
                if not packed:
                    return
                unpacker = zlib.decompressobj(wbits=31)
            else:
                packed = unpacker.unconsumed_tail or file.read(_BLOCK_BYTES)
                if not packed and not chunk:
                    raise EOFError


def _narrowed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The chunks, with UTF-16 and UTF-32 turned into UTF-8 so that a byte tells where rows end."""
    first = next(chunks, b"")
    encoding = decode(first[:4096], "").encoding
    if not is_wide(encoding):
        yield first
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    yield decoder.decode(first).encode()
    for chunk in chunks:
        yield decoder.decode(chunk).encode()
