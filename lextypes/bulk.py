"""Insert many rows without making a model instance of each."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, groupby, islice
from typing import Any

from django.db import connection, models, transaction
from django.db.backends.utils import CursorWrapper

Row = Sequence[object]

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
    model: type[models.Model], fields: Sequence[str], rows: Iterable[Row], batch: int = 20_000
) -> None:
    """Insert in one transaction for each batch, so that other writers never wait long.

    Values are None, bool, int, float, str or bytes. A JSON field takes its text, and a foreign
    key the id.
    """
    quote = connection.ops.quote_name
    table = quote(model._meta.db_table)
    by_name = {field.name: field.column for field in model._meta.concrete_fields}
    columns = ", ".join(quote(str(by_name[name])) for name in fields)
    remaining, width = iter(rows), len(fields)
    while values := list(chain.from_iterable(islice(remaining, batch))):
        with transaction.atomic(), connection.cursor() as cursor, connection.wrap_database_errors:
            if connection.vendor == "postgresql":
                text = _copy_text(values, width)
                cursor.cursor.copy_expert(f"COPY {table} ({columns}) FROM STDIN", text)
            else:
                _insert_several_at_once(cursor, f"{table} ({columns})", values, width)


def _insert_several_at_once(
    cursor: CursorWrapper, into: str, values: list[Any], width: int
) -> None:
    """For each statement SQLite opens every index anew, and updates the table's sequence."""
    # The transaction is undone on failure, so no statement need keep a copy of what it changes.
    insert = f"INSERT OR FAIL INTO {into}"
    marks = f"({', '.join(['%s'] * width)})"
    size = _MOST_PARAMETERS // width * width
    groups = (values[start : start + size] for start in range(0, len(values), size))
    some: Any
    for length, some in groupby(groups, len):
        cursor.executemany(f"{insert} VALUES {', '.join([marks] * (length // width))}", some)


def _copy_text(values: list[object], width: int) -> io.StringIO:
    rows = (values[start : start + width] for start in range(0, len(values), width))
    return io.StringIO("".join("\t".join(map(_copy_value, row)) + "\n" for row in rows))


def _copy_value(value: object) -> str:
    if isinstance(value, str):
        plain = value.isprintable() and "\\" not in value
        return value if plain else value.translate(_COPY_ESCAPES)
    if isinstance(value, bytes):
        return "\\\\x" + value.hex()
    return "\\N" if value is None else str(value)
