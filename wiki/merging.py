"""Merge an edit into a document that may have changed since the edit began, field by field."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError

Fields = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Clash:
    field: str
    base: Any
    theirs: Any
    yours: Any


class ConflictError(LextypedbError):
    """Nothing was saved. To save all the same, start from `revision`."""

    def __init__(self, clashes: Sequence[Clash], revision: int, author: str) -> None:
        super().__init__(
            _("%(author)s changed this meanwhile (%(fields)s). Nothing of yours was saved yet.")
            % {"author": author or _("Someone"), "fields": ", ".join(c.field for c in clashes)}
        )
        self.clashes, self.revision, self.author = clashes, revision, author


@dataclass(frozen=True, slots=True)
class Merge:
    fields: dict[str, Any]
    clashes: list[Clash]


def merge(changes: Fields, base: Fields | None, current: Fields, defaults: Fields) -> Merge:
    """`current` with the changes made to `base`. With an unknown base, every change clashes.

    A field that is absent, or changed to None, has its default.
    """
    fields, clashes = dict(current), []
    for field, value in changes.items():
        default = defaults.get(field)
        yours = default if value is None else value
        theirs = current.get(field, default)
        before = None if base is None else base.get(field, default)
        if yours != theirs:
            if base is not None and yours == before:
                continue
            if base is None or theirs != before:
                clashes.append(Clash(field, before, theirs, yours))
            elif yours != default:
                fields[field] = yours
            else:
                del fields[field]
        elif value is None:
            fields.pop(field, None)
    return Merge(fields, clashes)


def changed_fields(before: Fields, after: Fields) -> list[str]:
    return sorted(key for key in {*before, *after} if before.get(key) != after.get(key))
