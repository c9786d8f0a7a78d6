"""One revision, and what it changed in each field."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.reference.history.changes import Change, changes_of
from lextypedb.reference.history.kinds import DocumentKind, kind_of
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from lextypes.errors import NotFoundError
from wiki import store
from wiki.diffs import DiffLine, diff_lines
from wiki.fields import ABOUT, BASIS
from wiki.merging import Clash, changed_fields
from wiki.models import Revision


@dataclass(frozen=True, slots=True)
class FieldDiff:
    field: str
    label: str
    before: str
    after: str

    @property
    def lines(self) -> list[DiffLine]:
        return diff_lines(self.before, self.after)


@dataclass(frozen=True, slots=True)
class RevisionDiff:
    change: Change
    since: int
    latest: int
    fields: list[FieldDiff]


def find_revision(scope: Scope, id: int) -> Revision:
    rows = Revision.objects.filter(document__grammar=scope.name)
    revision = rows.select_related("document").filter(id=id).first()
    if revision is None:
        raise NotFoundError(_("There is no such revision. Look in Recent changes."))
    return revision


def revision_diff(scope: WebScope, revision: Revision, since: int | None) -> RevisionDiff:
    """Compares a revision with another of the same document, by default the one before."""
    document, kind = revision.document, kind_of(revision.document)
    since = revision.number - 1 if since is None else since
    old, new = store.fields_at(document, since), revision.fields
    if old is None:
        raise NotFoundError(_("There is no revision %(number)s.") % {"number": since})
    before = {**kind.defaults(document, old or new), **old}
    after = {**kind.defaults(document, new), **new}
    fields = [
        _diff(kind, field, before.get(field), after.get(field))
        for field in sorted(changed_fields(old, new), key=lambda field: field in (ABOUT, BASIS))
        if field in old or field not in (ABOUT, BASIS)
    ]
    [change] = changes_of([revision], {scope.name: scope})
    return RevisionDiff(
        change, since, document.revision, [f for f in fields if f.before != f.after]
    )


def shown_clashes(kind: DocumentKind, clashes: Iterable[Clash]) -> list[FieldDiff]:
    """Returns for each clash a diff from the other editor's text to this editor's."""
    return [_diff(kind, clash.field, clash.theirs, clash.yours) for clash in clashes]


def _diff(kind: DocumentKind, field: str, before: object, after: object) -> FieldDiff:
    texts = kind.text_of(field, before), kind.text_of(field, after)
    return FieldDiff(field, kind.label_of(field), *texts)
