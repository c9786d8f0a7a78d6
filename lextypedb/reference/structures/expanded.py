"""The expanded structure of a type, rule or entry, as its page and its JSON show it."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypes.errors import NotFoundError
from lextypes.expansion import declaration_of, is_type, structure_of, type_system_of
from lextypes.models import Snapshot
from lextypes.structures.avm import AvmRow, avm_rows
from lextypes.structures.failures import Failure, UnificationError
from lextypes.structures.nodes import Path
from wiki.subjects import Subject


@dataclass(frozen=True, slots=True)
class Expanded:
    type: str
    """The type at the top; empty if there is a failure."""
    rows: list[AvmRow]
    failure: Failure | None = None


def expanded(snapshot: Snapshot, subject: Subject, lists: Iterable[Path] = ()) -> Expanded:
    """The `lists` are spelled out at these paths, even if shorter ones lead to them."""
    if not subject.text:
        message = _("%(name)s is not defined, so it has no structure.")
        raise NotFoundError(message % {"name": subject.name})
    try:
        structure = structure_of(snapshot, subject)
    except UnificationError as error:
        return Expanded("", [], error.failure)
    instance = None if is_type(subject) else declaration_of(subject)
    rows = avm_rows(type_system_of(snapshot), structure, instance, lists)
    return Expanded(structure.root.type, rows)


def paths_to_open(snapshot: Snapshot, subject: Subject, rows: list[AvmRow]) -> set[Path]:
    """Returns the paths that lead to head, valency, content and the definition's own values."""
    own = (row.path[:-1] for row in rows if is_own(subject, row))
    return with_ways([*main_paths(snapshot), *own])


def main_paths(snapshot: Snapshot) -> list[Path]:
    settings = snapshot.settings
    return [settings.head_path, settings.valency_path, settings.content_path[:-1]]


def with_ways(wanted: Iterable[Path]) -> set[Path]:
    """The paths, and all that lead to them."""
    opened: set[Path] = set()
    for path in wanted:
        # The items of a long list share nearly all of their ways, which are added only once.
        while path and path not in opened:
            opened.add(path)
            path = path[:-1]
    return opened


def is_own(subject: Subject, row: AvmRow) -> bool:
    return any(
        who.name == subject.name and who.is_type == is_type(subject) for who in row.contributors
    )
