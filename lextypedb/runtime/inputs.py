"""All that a piece of work read and that can change, so that it can be asked whether any has.

Database queries are recorded by themselves. Code that reads a file which can change does so
through `noted`.
"""

import functools
import re
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import Any, TypeVar

from django.db import connection

T = TypeVar("T")
Rows = list[tuple[Any, ...]]

_TABLE = re.compile(r'\b(?:FROM|JOIN) "?(\w+)')
# Their rows belong to a snapshot and never change. Which snapshot is meant is read from others.
_IMPORTED = (
    "lextypes_definition",
    "lextypes_part",
    "lextypes_storedproblem",
    "lexicon_",
    "treebank_",
)

_recording: ContextVar["Inputs | None"] = ContextVar("inputs", default=None)


class Inputs:
    def __init__(self) -> None:
        self.is_repeatable = True
        """False if the work did more than read."""
        self.size = 0
        """Roughly, the bytes of the queries and rows that are held."""
        self._results: dict[tuple[Callable[..., object], tuple[Hashable, ...]], object] = {}

    def are_unchanged(self) -> bool:
        """Reads each again, whichever process or host may have written to it."""
        return all(read(*given) == result for (read, given), result in self._results.items())

    def add(self, read: Callable[..., object], given: tuple[Hashable, ...], result: object) -> None:
        if self._results.setdefault((read, given), result) != result:
            self.is_repeatable = False

    def record_query(
        self, execute: Callable[..., Any], sql: str, parameters: Any, many: bool, context: Any
    ) -> Any:
        result = execute(sql, parameters, many, context)
        if not sql.startswith("SELECT") or not _is_hashable(given := tuple(parameters or ())):
            self.is_repeatable = False
        elif _can_change(sql):
            rows = _peek(context["cursor"])
            self.add(_rows, (sql, given), rows)
            self.size += len(sql) + sum(len(str(value)) + 50 for row in rows for value in row)
        return result


@contextmanager
def recorded_inputs() -> Iterator[Inputs]:
    inputs = Inputs()
    token = _recording.set(inputs)
    try:
        with connection.execute_wrapper(inputs.record_query):
            yield inputs
    finally:
        _recording.reset(token)


def noted(read: Callable[..., T], *given: Hashable) -> T:
    """Returns `read(*given)`, which a recording will call again to see if it still gives that."""
    result = read(*given)
    if inputs := _recording.get():
        inputs.add(read, given, result)
    return result


def note_side_effect() -> None:
    """Says that the work must be done again next time, whatever it read."""
    if inputs := _recording.get():
        inputs.is_repeatable = False


def _is_hashable(parameters: tuple[object, ...]) -> bool:
    return all(isinstance(each, Hashable) for each in parameters)


@functools.lru_cache(maxsize=256)
def _can_change(sql: str) -> bool:
    tables = _TABLE.findall(sql)
    return not tables or not all(table.startswith(_IMPORTED) for table in tables)


def _rows(sql: str, parameters: tuple[object, ...]) -> Rows:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)  # type: ignore[arg-type]
        return list(cursor.fetchall())


def _peek(cursor: Any) -> Rows:
    """Returns the rows of Django's cursor, and leaves them there for its caller to fetch."""
    rows: Rows = cursor.fetchall()
    remaining = iter(rows)
    cursor.fetchone = lambda: next(remaining, None)
    cursor.fetchmany = lambda size: list(islice(remaining, size))
    cursor.fetchall = lambda: list(remaining)
    return rows
