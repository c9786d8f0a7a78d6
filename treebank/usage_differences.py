"""Storing a part's usage and forms as their differences from a base."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from lextypes.bulk import Row, insert_rows
from lextypes.models import Part
from lextypes.parts import stored_part
from treebank.models.stored_usage import Difference, UsageBase

_MOST_DIFFERENT = 0.25
"""With a larger share of its rows unlike the base's, a part begins a new base."""


@dataclass(frozen=True, slots=True)
class Table:
    model: type[Difference]
    fields: Sequence[str]
    """They start with the model's `identity`."""
    rows: Sequence[Row]


def store_differences(part: Part, tables: Sequence[Table], like: Part | None) -> None:
    """Gives the part just these rows. It takes the base of `like`, if that is near enough."""
    base = UsageBase.objects.filter(part=like).values_list("base", flat=True).first()
    differences = [_differences(table, base) for table in tables] if base else []
    most = _MOST_DIFFERENT * sum(len(table.rows) for table in tables)
    if base and sum(map(len, differences)) <= most:
        for table, rows in zip(tables, differences, strict=True):
            _insert(part, table, rows)
    else:
        base = stored_part(("base of", part.pk), partial(_store_whole, tables)).pk
    UsageBase.objects.create(part=part, base_id=base)


def _store_whole(tables: Sequence[Table], base: Part) -> None:
    for table in tables:
        _insert(base, table, ((False, *row) for row in table.rows))


def _insert(part: Part, table: Table, rows: Iterable[Row]) -> None:
    fields = ("part", "is_removed", *table.fields)
    insert_rows(table.model, fields, ((part.pk, *row) for row in rows))


def _differences(table: Table, base: int) -> list[Row]:
    """Each row begins with whether it is removed."""
    stored = table.model._default_manager.filter(part=base).values_list(*table.fields)
    before = {row[:2]: tuple(map(_as_inserted, row)) for row in stored}
    changed = [row for row in table.rows if before.pop(tuple(row[:2]), None) != tuple(row)]
    return [*((False, *row) for row in changed), *((True, *row) for row in before.values())]


def _as_inserted(value: object) -> object:
    if isinstance(value, dict):
        return json.dumps(value, sort_keys=True)
    return bytes(value) if isinstance(value, memoryview) else value
