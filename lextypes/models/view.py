"""Writing to the models that are database views. Only programs of others do, so it is not quick.

A row's id is that of its owner times `ROWS`, plus its place. Before a write, the owner gets a copy
of its rows that nothing else reads, with the same ids.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db import models, transaction

ROWS = 2**32


@dataclass(frozen=True, slots=True)
class OwnRows:
    """Stored rows that only one owner has."""

    model: type[models.Model]
    marks: dict[str, Any]
    """The values that set them apart in their table."""

    def all(self) -> "models.QuerySet[Any]":
        return self.model._default_manager.filter(**self.marks)

    def values_of(self, row: "ViewRow") -> dict[str, Any]:
        names = {field.attname for field in self.model._meta.concrete_fields} - {"id"}
        shared = (field.attname for field in row._meta.concrete_fields if field.attname in names)
        return {name: getattr(row, name) for name in shared} | self.marks

    def copy(self, rows: Iterable["ViewRow"]) -> None:
        copies = [self.model(**self.values_of(row), place=row.pk % ROWS) for row in rows]
        self.model._default_manager.bulk_create(copies)


class ViewRow(models.Model):
    class Meta:
        abstract = True

    def save(self, *_arguments: Any, update_fields: Any = None, **_how: Any) -> None:
        with transaction.atomic():
            owner = self._owner()
            own = self._own_rows(owner)
            values = own.values_of(self)
            if self.pk is not None and self.pk // ROWS != owner:
                self.delete()
            if self.pk is None:
                last = own.all().aggregate(last=models.Max("place"))["last"]
                self.pk = owner * ROWS + (0 if last is None else last + 1)
            stored = own.all().filter(place=self.pk % ROWS)
            if not stored.exists():
                own.copy([self])
            elif update_fields is None:
                stored.update(**values)
            else:
                names = {self._meta.get_field(name).attname for name in update_fields}  # type: ignore[union-attr]
                stored.update(**{name: values[name] for name in names & values.keys()})
        self._state.adding = False

    def delete(self, *_arguments: Any, **_how: Any) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            own = self._own_rows(self.pk // ROWS)
            count = own.all().filter(place=self.pk % ROWS).delete()[0]
        self.pk = None
        return count, {self._meta.label: count}

    def _owner(self) -> int:
        raise NotImplementedError

    def _own_rows(self, owner: int) -> OwnRows:
        """Makes the copy, unless the owner has one."""
        raise NotImplementedError


R = TypeVar("R", bound=ViewRow)


class ViewQuerySet(models.QuerySet[R]):
    def bulk_create(self, objs: Iterable[R], *_arguments: Any, **_how: Any) -> list[R]:
        rows = list(objs)
        with transaction.atomic():
            for row in rows:
                row.save()
        return rows

    def update(self, **values: Any) -> int:
        computed = {name for name, value in values.items() if hasattr(value, "resolve_expression")}
        with transaction.atomic():
            rows = list(self.annotate(**{f"new_{name}": values[name] for name in computed}))
            for row in rows:
                for name, value in values.items():
                    is_key = isinstance(value, int) and hasattr(row, f"{name}_id")
                    new = getattr(row, f"new_{name}") if name in computed else value
                    setattr(row, f"{name}_id" if is_key else name, new)
                row.save(update_fields=values)
        return len(rows)

    def delete(self) -> tuple[int, dict[str, int]]:
        with transaction.atomic():
            count = sum(row.delete()[0] for row in self.all())
        self._result_cache = None
        return count, {self.model._meta.label: count} if count else {}

    # As in Django, a manager has no `delete`.
    delete.queryset_only = True  # type: ignore[attr-defined]
