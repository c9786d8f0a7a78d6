"""Queries whose SQL is written once, for the few that every page makes.

Django takes about ten times as long to build and compile a query by key as the database takes to
answer it, and a page makes a dozen.
"""

import copy
import functools
from collections.abc import Callable, Collection, Hashable, Sequence
from typing import Any, ParamSpec, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections, models

from lextypes.models import Snapshot

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")

_LONGEST_LIST = 128
_MOST_KEPT = 64
# An import sets a snapshot's parts one after another.
_SNAPSHOT_KEYS = [each.attname for each in Snapshot._meta.fields if each.is_relation]


def prepared(
    build: Callable[Arguments, "models.QuerySet[Any, Row]"],
) -> Callable[Arguments, list[Row]]:
    """Makes a function that returns a queryset into one that returns its rows, as they are now.

    Its arguments are positional. It may read a snapshot's `pk` and parts. Every other argument is
    None, a string, an integer or a collection of them, and is only for handing to a filter
    unchanged: `build` gets placeholders for the strings and integers.
    """
    kept: dict[Hashable, _Compiled] = {}
    build_with: Callable[..., models.QuerySet[Any, Row]] = build

    @functools.wraps(build)
    def rows(*arguments: Arguments.args, **_none: Arguments.kwargs) -> list[Row]:
        values: list[object] = []
        shape = tuple(_shape(each, values) for each in arguments)
        if len(values) > _LONGEST_LIST or not all(map(_is_parameter, values)):
            return list(build_with(*arguments))
        if (compiled := kept.get(shape)) is None:
            if len(kept) >= _MOST_KEPT:
                kept.clear()
            compiled = kept[shape] = _Compiled(build_with(*map(_stand_in, arguments, shape)))
        return compiled.rows(values)

    return rows


def _shape(argument: object, values: list[object]) -> Hashable:
    """Adds the argument's values, and returns their place. For a snapshot, returns what it is."""
    start = len(values)
    if argument is None:
        return None
    if isinstance(argument, Snapshot):
        return argument.pk, argument.token, *(getattr(argument, key) for key in _SNAPSHOT_KEYS)
    if isinstance(argument, str) or not isinstance(argument, Collection):
        values.append(argument)
        return start
    if argument:
        # Filled up to a power of two, so that lists of many lengths share their SQL.
        values += argument
        values += values[-1:] * ((1 << (len(argument) - 1).bit_length()) - len(argument))
    return range(start, len(values))


def _is_parameter(value: object) -> bool:
    """Django writes other SQL for a number that no column can hold."""
    return isinstance(value, str) or (isinstance(value, int) and abs(value) < 2**63)


def _stand_in(argument: object, shape: Hashable) -> object:
    if isinstance(shape, range):
        return list(map(_Placeholder, shape))
    return _Placeholder(shape) if isinstance(shape, int) else argument


class _Placeholder(models.Expression):
    def __init__(self, place: int) -> None:
        super().__init__(models.Field())
        self.place = place

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        return "%s", (self,)


class _Compiled:
    def __init__(self, queryset: "models.QuerySet[Any, Any]") -> None:
        self._queryset = queryset
        self._compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        try:
            self._sql, self._parameters = self._compiler.as_sql()
        except EmptyResultSet:
            self._sql = ""

    def rows(self, values: Sequence[object]) -> list[Any]:
        """Django runs the query and reads its rows as usual, with a compiler that has the SQL."""
        if not self._sql:
            return []
        bound = [values[p.place] if isinstance(p, _Placeholder) else p for p in self._parameters]
        compiler: Any = copy.copy(self._compiler)
        compiler.connection = connections[DEFAULT_DB_ALIAS]
        compiler.as_sql = lambda: (self._sql, bound)
        queryset: Any = self._queryset.all()
        queryset.query.get_compiler = lambda *_using, **_how: compiler
        return list(queryset)
