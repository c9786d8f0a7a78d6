"""The rows of a profile's tables, read by column name a block at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter
from pathlib import Path

from lextypes.decoding import BINARY, Decoded, decode
from lextypes.limits import PROFILE_ITEM_BYTES, PROFILE_ROWS, TABLE_ROW_BYTES
from lextypes.problems import Problem, ProblemLog, Severity
from treebank.readers.blocks import DamagedError, read_blocks
from treebank.readers.schema import leads_elsewhere, parse_schema, schema_file, table_file
from treebank.readers.sieve import Row, Sieve

_LARGEST_INTEGER = 2**63 - 1
_SAFE_DIGITS = len(str(_LARGEST_INTEGER))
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
        self.schema = parse_schema("".join(decoded.text for _, decoded in self._blocks(path)))

    def rows(self, table: str, keys: Sequence[str], others: Sequence[str]) -> Iterator[Row]:
        """The columns of each row, still escaped. Absent ones among `others` are empty."""
        if path := self._described(table, keys):
            pick = self._picker(table, (*keys, *others))
            size = 0
            for data, decoded in self._blocks(path):
                size += len(data)
                if limit := _passed_limit(table, self.line, size):
                    self.give_up("profile-limit", f"The table is past the limit of {limit}.")
                    return
                yield from map(pick, self._split(table, decoded.text))

    def select(
        self,
        table: str,
        names: Sequence[str],
        optional: Sequence[str],
        wanted: Mapping[str, Sequence[str]],
        numbers: Sequence[str],
    ) -> Iterator[list[Row]]:
        """As `rows`, but many at a time, and only those with a `wanted` value in any such column.

        The columns of `numbers` hold whole numbers or, if they are `optional`, nothing.
        """
        if not (path := self._described(table, [name for name in names if name not in optional])):
            return
        pick, sieve = self._picker(table, names), Sieve(self.schema[table], names, wanted)
        numeric = [itemgetter(names.index(column)) for column in numbers]

        def is_taken(row: Row) -> bool:
            fields = dict(zip(names, row, strict=True))
            given = (column for column in numbers if fields[column] or column not in optional)
            return any(fields[column] in values for column, values in wanted.items()) and all(
                self.identifier(fields[column], column) is not None for column in given
            )

        for data, decoded in self._blocks(path):
            # The sieve is a shortcut for clean blocks. Others go row by row, to place their faults.
            rows = sieve.rows(data, decoded.text) if decoded.encoding == "utf-8" else None
            distinct = set[str]().union(*(map(column, rows or ()) for column in numeric))
            if rows is not None and None not in map(_integer, distinct):
                self.line += data.count(b"\n")
                yield rows
            else:
                yield list(filter(is_taken, map(pick, self._split(table, decoded.text))))

    def identifier(self, field: str, column: str) -> int | None:
        """The number that a row cannot do without; None, with a problem, if it is none."""
        if field.isdecimal() and len(field) < _SAFE_DIGITS:
            return int(field)
        number = _integer(field)
        if number is None:
            self.report("profile-row", _no_number(field, column), "The row was left out.")
        return number

    def number(self, field: str, column: str, default: int) -> int:
        """The number in a field, or the default if it is empty or, with a problem, no number."""
        if field.isdecimal() and len(field) < _SAFE_DIGITS:
            return int(field)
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

    def _described(self, table: str, keys: Sequence[str]) -> Path | None:
        """The table's file, if it has rows and these columns."""
        path = table_file(self.folder, table)
        if path is None or not path.stat().st_size:
            return None
        if absent := [key for key in keys if key not in self.schema.get(table, ())]:
            self.file, self.line = self.schema_name, 0
            message = f"The table {table} is not described with a column {absent[0]}."
            self.report("profile-schema", message, "The table was left out.")
            return None
        return path

    def _picker(self, table: str, names: Sequence[str]) -> Callable[[Sequence[str]], Row]:
        columns = self.schema[table]
        return itemgetter(*(columns.index(n) if n in columns else len(columns) for n in names))

    def _split(self, table: str, text: str) -> Iterator[list[str]]:
        """The fields of each row, and an empty one."""
        width, lines = len(self.schema[table]), text.split("\n")
        if not lines[-1]:
            lines.pop()
        for self.line, line in enumerate(lines, self.line + 1):  # noqa: B020
            fields = line.split("@")
            if len(fields) == width:
                fields.append("")
                yield fields
            elif line.strip():
                message = f"The row has {len(fields)} fields, but {table} has {width} columns."
                action = "The row was left out. In a field, write @ as \\s."
                self.report("profile-row", message, action, excerpt=line)

    def _blocks(self, path: Path) -> Iterator[tuple[bytes, Decoded]]:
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
            yield data, decoded

    def _whole_lines(self, path: Path) -> Iterator[bytes]:
        """The file in blocks that end where a row does. `pending` is the start of the next row."""
        pending = bytearray()
        try:
            for chunk in read_blocks(path):
                # Old Macs end lines in CR. One at the very end may be the first half of a CRLF.
                cut = chunk.rfind(b"\n") + 1 or chunk.rfind(b"\r", 0, -1) + 1
                row_end = chunk.find(b"\n") if b"\n" in chunk else cut or len(chunk)
                if len(pending) + row_end > TABLE_ROW_BYTES:
                    self.give_up("profile-row-limit", f"The row is longer than {_ROW_LIMIT}.")
                    return
                if cut:
                    yield b"".join((pending, memoryview(chunk)[:cut]))
                    pending.clear()
                pending += memoryview(chunk)[cut:]
        except (EOFError, DamagedError) as error:
            cause = "is cut short" if isinstance(error, EOFError) else f"is damaged ({error})"
            self.give_up("profile-gzip", f"The compressed file {cause}.")
        except OSError as error:
            self.give_up("profile-file", f"The file cannot be read: {error.strerror}.")
        else:
            if pending:
                yield bytes(pending)

    def give_up(self, code: str, message: str) -> None:
        """Record why the table is read no further."""
        self.line += 1
        self.report(code, message, "The rows from this one on were left out.")


def _passed_limit(table: str, rows: int, size: int) -> str:
    """`result` has none, since its rows are not held in memory."""
    if table in ("item", "output") and size > PROFILE_ITEM_BYTES:
        return f"{PROFILE_ITEM_BYTES >> 20} MB"
    return f"{PROFILE_ROWS:,} rows" if table != "result" and rows >= PROFILE_ROWS else ""


def _no_number(field: str, column: str) -> str:
    return f"{column} is {field[:40]!r}, which is not a whole number of 64 bits."


def _integer(field: str) -> int | None:
    try:
        number = int(field)
    except ValueError:
        return None
    return number if -_LARGEST_INTEGER <= number <= _LARGEST_INTEGER else None
