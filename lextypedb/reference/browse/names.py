"""Finding what a name stands for, or else what may have been meant."""

from difflib import get_close_matches
from typing import TypeVar

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypedb.runtime.scope import Scope
from lextypes.errors import NotFoundError
from lextypes.models import Definition, Kind, Snapshot
from lextypes.prepared import prepared
from lextypes.spelling import fold_name
from wiki.orphans import orphans
from wiki.references import Target
from wiki.subjects import Subject, find_subjects

_SUGGESTED = 8

S = TypeVar("S", bound=Scope)


def subject_named(scope: Scope, kind: str, name: str) -> Subject | None:
    """Finds the name among those of a kind. With no kind, a type is preferred."""
    snapshot = scope.snapshot
    if not kind:
        target = Target(fold_name(name))
        return find_subjects(snapshot, [target]).get(target)
    name = fold_name(name)
    found = _entry(snapshot, name) if kind == Kind.ENTRY else _definition(snapshot, kind, name)
    return found[0] if found else None


@prepared
def _entry(snapshot: Snapshot, name: str) -> QuerySet[Entry]:
    return Entry.objects.of(snapshot).filter(name=name)


@prepared
def _definition(snapshot: Snapshot, kind: str, name: str) -> QuerySet[Definition]:
    return Definition.objects.of(snapshot, kind).filter(name=name)


def latest_subject(scope: S, kind: str, name: str) -> tuple[S, Subject]:
    """Finds the subject for an edit: in the current snapshot, unless it has gone from it."""
    subject, now = find_subject(scope, kind, name), scope.current()
    latest = None if scope.is_current else subject_named(now, subject.kind, name)
    return (now, latest) if latest else (scope, subject)


def find_subject(scope: Scope, kind: str, name: str) -> Subject:
    """The type, rule, entry or instance. A NotFoundError carries the names that are like it."""
    if subject := subject_named(scope, kind, name):
        return subject
    error = unknown_name(scope, name)
    if scope.is_current and (found := orphans(scope, Target(fold_name(name), kind))):
        # This loads the TDL parser, which `lextypedb show` should not wait for.
        from wiki.renames import likely_renames

        message = _("Its notes are kept under Orphans, where an editor can move them.")
        [renames] = likely_renames(scope.snapshot, found).values()
        near = dict.fromkeys([*((kind, each.name) for each in renames), *error.near])
        error = NotFoundError(f"{error} {message}", list(near))
    raise error


def unknown_name(scope: Scope, name: str) -> NotFoundError:
    message = _("%(grammar)s has no “%(name)s” of this kind.")
    near = _near_names(scope, fold_name(name)[:100])
    return NotFoundError(message % {"grammar": scope.name, "name": name}, near)


def _near_names(scope: Scope, name: str) -> list[tuple[str, str]]:
    catalogue = scope.catalogue
    kinds = {**catalogue.instances, **dict.fromkeys(catalogue.parents, Kind.TYPE.value)}
    entries = Entry.objects.of(scope.snapshot).values_list("name", flat=True)
    for entry in (
        *entries.filter(name__gte=name).order_by("name")[:20],
        *entries.filter(name__lt=name).order_by("-name")[:20],
    ):
        kinds.setdefault(entry, Kind.ENTRY.value)
    spelled = Entry.objects.spelled(scope.snapshot, name).values_list("name", flat=True)
    near = [(kinds[other], other) for other in get_close_matches(name, kinds, _SUGGESTED)]
    near += [(Kind.ENTRY.value, entry) for entry in sorted(spelled)]
    near += [(kinds[other], other) for other in sorted(kinds) if name in other]
    return list(dict.fromkeys(near))[:_SUGGESTED]
