"""Models that are database views, and that programs can write to as they could to tables.

An imported row's id is that of its owner times `ROWS`, plus its place. Before a write, the owner
gets a copy of its rows that nothing else reads, and in which each keeps its id. Only programs of
others write, so it is not quick.

Django has no public hook below `save` and `bulk_create`. Its `_do_update` and `_insert` are
overridden, so that it still checks the arguments and sends the signals.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, ClassVar, TypeVar

from django.db import connection, models, transaction
from django.db.models.constants import OnConflict
from django.db.models.signals import post_delete, pre_delete

ROWS = 2**32
_ADDED_IDS = 2**62
_IDS_AT_ONCE = 500

Values = dict[str, Any]
"""By the `attname` of each field."""


class StoredRow(models.Model):
    """A row of the table below a view."""

    # Its id in the view, if only one owner has it.
    kept_id = models.BigIntegerField(null=True)

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(
                fields=["kept_id"], condition=models.Q(kept_id__isnull=False), name="%(class)s_id"
            )
        ]


class ViewRow(models.Model):
    stored_as: ClassVar[type[StoredRow]]
    owner_field: ClassVar[str]

    class Meta:
        abstract = True

    def delete(self, using: Any = None, keep_parents: bool = False) -> tuple[int, dict[str, int]]:
        if self.pk is None:
            raise ValueError(f"{self._meta.object_name} object has no id, so it can't be deleted.")
        return _Table(type(self)).delete([self], origin=self)

    @transaction.atomic
    def _do_update(
        self, base_qs: Any, using: Any, pk_val: int, values: Any, *_: Any, **__: Any
    ) -> Any:
        """Says whether the row was there."""
        changes = {field.attname: value for field, _model, value in values}
        if any(map(_is_computed, changes.values())):
            return bool(base_qs.filter(pk=pk_val).update(**changes))
        return bool(_Table(type(self)).change([pk_val], changes))

    @classmethod
    def own_rows(cls, owner: int) -> Values:
        """Makes the owner's copy unless it has one. Returns what marks those rows in the table."""
        raise NotImplementedError

    @classmethod
    def sharing_owners(cls, numbers: set[int]) -> Iterable[int]:
        """The owners of the imported rows whose ids, divided by `ROWS`, are these."""
        owners: Any = cls._meta.get_field(cls.owner_field).related_model
        return list(owners.objects.filter(pk__in=numbers).values_list("pk", flat=True))

    @classmethod
    def stored_values(cls, values: Values) -> Values:
        """What the table has for these values of the view. It may be given only some."""
        return {"kept_id" if name == "id" else name: value for name, value in values.items()}

    @classmethod
    def copy_rows(cls, rows: "models.QuerySet[Any]", marks: Values) -> int:
        """Stores the rows again with these marks, and says how many there were."""
        names = {field.attname for field in cls._meta.concrete_fields} - {cls.owner_field}
        columns = cls.stored_values({name: models.F(name) for name in names})
        columns |= {name: models.Value(value) for name, value in marks.items()}
        query = rows.order_by("pk").values_list(*columns.values()).query
        select, parameters = query.sql_with_params()
        into = f"{cls.stored_as._meta.db_table} ({', '.join(columns)})"
        with connection.cursor() as cursor:
            cursor.execute(f"INSERT INTO {into} {select}", parameters)
            return int(cursor.rowcount)


R = TypeVar("R", bound=ViewRow)


class ViewQuerySet(models.QuerySet[R]):
    """The model's `base_manager_name` must name a manager of these."""

    @transaction.atomic
    def update(self, **values: Any) -> int:
        table = _Table(self.model)
        given: Values = {}
        computed: Values = {}
        for name, value in values.items():
            field: Any = self.model._meta.get_field(name)
            if _is_computed(value):
                computed[field.attname] = models.ExpressionWrapper(value, field)
            else:
                given[field.attname] = value.pk if isinstance(value, models.Model) else value
        # This locks the owners, so that what is read next stays true.
        for owner in set(self.order_by().values_list(self.model.owner_field, flat=True)):
            table.own_rows(owner)
        found = self.order_by().values_list("pk", *computed.values())
        alike: defaultdict[str, list[tuple[Any, ...]]] = defaultdict(list)
        for row in found:
            alike[repr(row[1:])].append(row)
        self._result_cache = None
        return sum(
            table.change(
                [row[0] for row in rows], given | dict(zip(computed, rows[0][1:], strict=True))
            )
            for rows in alike.values()
        )

    def delete(self) -> tuple[int, dict[str, int]]:
        if self.query.is_sliced or self.query.values_select:
            raise TypeError("Cannot call delete() after a slice, .values() or .values_list().")
        self._result_cache = None
        return _Table(self.model).delete(list(self.all()), origin=self)

    # As in Django, a manager has no `delete`.
    delete.queryset_only = True  # type: ignore[attr-defined]

    @transaction.atomic
    def _insert(self, objs: Sequence[R], fields: Sequence[Any], **how: Any) -> list[tuple[int]]:
        """A conflict can only be of ids. Returns the id of each row."""
        table, conflict = _Table(self.model), how.get("on_conflict")
        rows = [{field.attname: getattr(row, field.attname) for field in fields} for row in objs]
        if "id" not in rows[0]:
            return [(key,) for key in table.add(rows)]
        for row in rows:
            if not (any(each.exists() for each in table.with_ids([row["id"]])) and conflict):
                table.add([row])
            elif conflict == OnConflict.UPDATE:
                table.change([row["id"]], {f.attname: row[f.attname] for f in how["update_fields"]})
        return [(row["id"],) for row in rows]


class _Table:
    """Writes below a view, within one transaction."""

    def __init__(self, view: type[ViewRow]) -> None:
        self._view = view
        self._rows = view.stored_as._default_manager
        self.own_rows: Callable[[int], Values] = cache(view.own_rows)
        self._claimed: set[int] = set()

    def with_ids(self, ids: Sequence[int]) -> Iterator["models.QuerySet[StoredRow]"]:
        """The rows with these ids, some at a time, once their owners have copies."""
        if numbers := {int(key) // ROWS for key in ids} - self._claimed:
            self._claimed |= numbers
            for owner in self._view.sharing_owners(numbers):
                self.own_rows(owner)
        for start in range(0, len(ids), _IDS_AT_ONCE):
            yield self._rows.filter(kept_id__in=ids[start : start + _IDS_AT_ONCE])

    def add(self, rows: Sequence[Values]) -> list[int]:
        """Returns the ids that rows without one get, which rise and are never used again."""
        made = self._rows.bulk_create([self._view.stored_as(**self._stored(row)) for row in rows])
        keys = [row.pk for row in made]
        self._rows.filter(pk__in=keys, kept_id=None).update(kept_id=models.F("pk") + _ADDED_IDS)
        return [key + _ADDED_IDS for key in keys]

    def change(self, ids: Sequence[int], values: Values) -> int:
        return sum(rows.update(**self._stored(values)) for rows in self.with_ids(ids))

    @transaction.atomic
    def delete(self, rows: Sequence[ViewRow], origin: object) -> tuple[int, dict[str, int]]:
        for row in rows:
            pre_delete.send(self._view, instance=row, using=connection.alias, origin=origin)
        count = sum(some.delete()[0] for some in self.with_ids([row.pk for row in rows]))
        for row in reversed(rows):
            post_delete.send(self._view, instance=row, using=connection.alias, origin=origin)
            row.pk = None
        return count, {self._view._meta.label: count} if count else {}

    def _stored(self, values: Values) -> Values:
        stored = self._view.stored_values(values)
        if self._view.owner_field in stored:
            stored |= self.own_rows(stored.pop(self._view.owner_field))
        return stored


def _is_computed(value: object) -> bool:
    return hasattr(value, "resolve_expression")
