"""Insert many rows without making a model instance of each.

`bulk_create` would take most of an import's time. Rows come here as columns of plain values, and go
to PostgreSQL with `COPY`, or to SQLite in `INSERT` statements of many rows each.
"""

import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby, islice
from typing import Any

from django.db import connection, models, transaction
from django.db.backends.utils import CursorWrapper

from lextypes.long_values import SURELY_SHORT, shortened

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
    key the id. Text that is too long for its column's index is `shortened`, on either database.
    """
    columns = {**columns, **dict(_fitted_to_indexes(model, columns))}
    if not model._meta.managed:
        model._default_manager.bulk_create(_instances(model, columns))
        return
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
            keys = [*meta.indexes, *meta.total_unique_constraints]
            indexed = {name for key in keys for name in key.fields}
            columns = (quote(str(f.column)) for f in meta.concrete_fields if f.name in indexed)
            cursor.execute(f"ANALYZE (SKIP_LOCKED) {quote(meta.db_table)} ({', '.join(columns)})")


def settle_log() -> None:
    """Lets SQLite use its log again from the start. By itself it first lets that grow to 16 MB."""
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(PASSIVE)")


def _instances(
    model: type[models.Model], columns: Mapping[str, Sequence[Any]]
) -> list[models.Model]:
    """For a view, which only its model can write to."""
    values = {
        field.attname: [*map(json.loads, column)] if isinstance(field, models.JSONField) else column
        for field in model._meta.concrete_fields
        if (column := columns.get(field.name)) is not None
    }
    rows = zip(*values.values(), strict=True)
    return [model(**dict(zip(values, row, strict=True))) for row in rows]


def _fitted_to_indexes(
    model: type[models.Model], columns: Mapping[str, Sequence[Any]]
) -> Iterator[tuple[str, Column]]:
    """Each indexed column that may have a value too long for its index, with those shortened."""
    indexed = {name for index in model._meta.indexes for name in index.fields}
    for name in indexed.intersection(columns):
        is_text = isinstance(model._meta.get_field(name), models.TextField)
        if is_text and max(map(len, filter(None, columns[name])), default=0) > SURELY_SHORT:
            yield name, [value and shortened(value) for value in columns[name]]


def _insert_several_at_once(cursor: CursorWrapper, into: str, columns: list[Column]) -> None:
    """Insert with statements such as `INSERT ... VALUES (7, '', ?, ?), (7, '', ?, ?), ...`.

    One row to a statement is slower: each statement opens every index and updates the sequence.
    """
    # The last column is always bound, so that a row has at least one parameter.
    marks = [*map(_mark, columns[:-1]), "%s"]
    bound = [column for column, mark in zip(columns, marks, strict=True) if mark == "%s"]
    width = len(bound)
    # Interleave the columns into one list, row after row: a1, b1, a2, b2, ...
    values: list[object] = [None] * (width * len(bound[0]))
    for first, column in enumerate(bound):
        values[first::width] = column
    size = _MOST_PARAMETERS // width * width
    groups = (values[start : start + size] for start in range(0, len(values), size))
    # All groups but the last have the same length, and so share one prepared statement.
    some: Any
    for length, some in groupby(groups, len):
        rows = ", ".join([f"({', '.join(marks)})"] * (length // width))
        # `OR FAIL` spares SQLite an undo log for each statement; the transaction has its own.
        cursor.executemany(f"INSERT OR FAIL INTO {into} VALUES {rows}", some)


def _mark(column: Column) -> str:
    """The SQL for a column's value: a literal if all rows have `""` or one number, else `%s`."""
    first = column[0]
    literal = "''" if first == "" else str(first) if type(first) is int else None
    return literal if literal and column.count(first) == len(column) else "%s"


def _copy_text(columns: list[Column]) -> io.StringIO:
    """The rows in the text format of `COPY`: tabs between the values, and `\\N` for null."""
    rows = zip(*(map(_copy_value, column) for column in columns), strict=True)
    return io.StringIO("".join("\t".join(row) + "\n" for row in rows))


def _copy_value(value: object) -> str:
    if isinstance(value, str):
        plain = value.isprintable() and "\\" not in value
        return value if plain else value.translate(_COPY_ESCAPES)
    if isinstance(value, bytes):
        return "\\\\x" + value.hex()
    return "\\N" if value is None else str(value)
