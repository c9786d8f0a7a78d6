"""Insert many rows without making a model instance of each."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby, islice
from typing import Any

from django.db import connection, models, transaction
from django.db.backends.utils import CursorWrapper

Row = Sequence[object]
Column = Sequence[object]

_BATCH = 20_000
_MOST_PARAMETERS = 999
_SYNCING = {
    "sqlite": ("PRAGMA synchronous = NORMAL", "PRAGMA synchronous = FULL"),
    "postgresql": ("SET synchronous_commit = off", "RESET synchronous_commit"),
}
_COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", "\0": "\ufffd"})


@contextmanager
def unsynced_commits() -> Iterator[None]:
    """Commit without waiting for the disk, for work that a later commit publishes.

    That commit waits as usual, and for all that is before it in the log.
    """
    if connection.in_atomic_block:
        yield
        return
    off, on = _SYNCING[connection.vendor]
    with connection.cursor() as cursor:
        cursor.execute(off)
    try:
        yield
    finally:
        with connection.cursor() as cursor:
            cursor.execute(on)


def insert_rows(
    model: type[models.Model], fields: Sequence[str], rows: Iterable[Row], batch: int = _BATCH
) -> None:
    """As `insert_columns`, with `batch` rows in memory at a time."""
    remaining = iter(rows)
    while some := list(islice(remaining, batch)):
        insert_columns(model, dict(zip(fields, zip(*some, strict=True), strict=True)))


def insert_columns(model: type[models.Model], columns: Mapping[str, Column]) -> None:
    """Insert in one transaction for each batch, so that other writers never wait long.

    Values are None, bool, int, float, str or bytes. A JSON field takes its text, and a foreign
    key the id.
    """
    quote = connection.ops.quote_name
    by_name = {field.name: field.column for field in model._meta.concrete_fields}
    names = ", ".join(quote(str(by_name[name])) for name in columns)
    into = f"{quote(model._meta.db_table)} ({names})"
    for start in range(0, max(map(len, columns.values())), _BATCH):
        batch = [column[start : start + _BATCH] for column in columns.values()]
        with transaction.atomic(), connection.cursor() as cursor, connection.wrap_database_errors:
            if connection.vendor == "postgresql":
                cursor.cursor.copy_expert(f"COPY {into} FROM STDIN", _copy_text(batch))
            else:
                _insert_several_at_once(cursor, into, batch)


def refresh_statistics(tables: Iterable[type[models.Model]]) -> None:
    """Tell PostgreSQL's planner of new rows, by the columns of the tables' indexes.

    Until autovacuum comes by, it takes a new part for a few rows, and reads them all to find one.
    """
    if connection.vendor != "postgresql":
        return
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        for meta in (model._meta for model in tables):
            indexed = {name for index in meta.indexes for name in index.fields}
            columns = (quote(str(f.column)) for f in meta.concrete_fields if f.name in indexed)
            cursor.execute(f"ANALYZE (SKIP_LOCKED) {quote(meta.db_table)} ({', '.join(columns)})")


def _insert_several_at_once(cursor: CursorWrapper, into: str, columns: list[Column]) -> None:
    """For each statement SQLite opens every index anew, and updates the table's sequence."""
    marks = [*map(_mark, columns[:-1]), "%s"]
    bound = [column for column, mark in zip(columns, marks, strict=True) if mark == "%s"]
    width = len(bound)
    values: list[object] = [None] * (width * len(bound[0]))
    for first, column in enumerate(bound):
        values[first::width] = column
    size = _MOST_PARAMETERS // width * width
    groups = (values[start : start + size] for start in range(0, len(values), size))
    some: Any
    for length, some in groupby(groups, len):
        rows = ", ".join([f"({', '.join(marks)})"] * (length // width))
        # The transaction is undone on failure, so no statement need keep what it overwrites.
        cursor.executemany(f"INSERT OR FAIL INTO {into} VALUES {rows}", some)


def _mark(column: Column) -> str:
    """A column that is empty throughout, or one whole number, need not be bound."""
    first = column[0]
    literal = "''" if first == "" else str(first) if type(first) is int else None
    return literal if literal and column.count(first) == len(column) else "%s"


def _copy_text(columns: list[Column]) -> io.StringIO:
    rows = zip(*(map(_copy_value, column) for column in columns), strict=True)
    return io.StringIO("".join("\t".join(row) + "\n" for row in rows))


def _copy_value(value: object) -> str:
    if isinstance(value, str):
        plain = value.isprintable() and "\\" not in value
        return value if plain else value.translate(_COPY_ESCAPES)
    if isinstance(value, bytes):
        return "\\\\x" + value.hex()
    return "\\N" if value is None else str(value)
