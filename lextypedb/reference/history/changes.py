"""Lists of revisions, the latest first: of the site, of a grammar, or of one page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q, QuerySet

from lextypedb.reference.history.kinds import all_kinds, kind_of
from lextypedb.reference.history.sources import Source, history_url, missing_names, source_of
from lextypedb.web.scope import WebScope, visible_scopes
from lextypes.paging import Page, Window, page_of
from lextypes.spelling import fold_name
from wiki.fields import ABOUT, BASIS
from wiki.models import Document, Reference, Relation, Revision
from wiki.references import FEATURE, Target
from wiki.subjects import KINDS

DISCUSSION = "discussion"
"""As a filter: the pages of types, rules, entries and other instances together."""


@dataclass(frozen=True, slots=True)
class Change:
    id: int
    grammar: str
    kind: str
    name: str
    revision: int
    author: str
    created: datetime
    summary: str
    fields: list[str]
    """The labels of those that changed."""
    moved_from: str
    page: Source
    url: str
    history_url: str


@dataclass(frozen=True, slots=True)
class ChangeFilter:
    kind: str = ""
    author: str = ""


def kind_choices() -> dict[str, str]:
    """The label of each value of `ChangeFilter.kind`."""
    kinds = all_kinds().values()
    labels = {DISCUSSION if each.kind in KINDS else each.kind: str(each.label) for each in kinds}
    return dict(sorted(labels.items(), key=lambda choice: choice[1]))


def grammar_changes(scope: WebScope, wanted: ChangeFilter, window: Window) -> Page[Change]:
    rows = Revision.objects.filter(document__grammar=scope.name)
    return _page(_filtered(rows, wanted), {scope.name: scope}, window)


def site_changes(logged_in: bool, wanted: ChangeFilter, window: Window) -> Page[Change]:
    """Returns the recent changes in all the grammars that the reader may see."""
    scopes = {each.name: each for each in visible_scopes(logged_in)}
    rows = Revision.objects.filter(document__grammar__in=scopes)
    return _page(_filtered(rows, wanted), scopes, window)


def document_changes(scope: WebScope, kind: str, name: str, window: Window) -> Page[Change]:
    """Returns a document's revisions; for a name, those of its TODOs and comments too."""
    if kind in (*KINDS, FEATURE):
        target = str(Target(fold_name(name), kind))
        about = Reference.objects.filter(relation=Relation.ABOUT, target=target)
        which = Q(id__in=about.values("document"))
    else:
        which = Q(kind=kind, name=name)
    rows = Revision.objects.filter(document__in=Document.objects.filter(which, grammar=scope.name))
    return _page(rows, {scope.name: scope}, window)


def changes_of(revisions: Sequence[Revision], scopes: Mapping[str, WebScope]) -> list[Change]:
    missing = {
        name: missing_names(scope, documents)
        for name, scope in scopes.items()
        if (documents := [r.document for r in revisions if r.document.grammar_id == name])
    }
    changes = []
    for revision in revisions:
        document, grammar = revision.document, revision.document.grammar_id
        scope, fields = scopes[grammar], revision.changed_fields
        changes.append(
            Change(
                revision.pk,
                grammar,
                document.kind,
                document.name,
                revision.number,
                revision.author,
                revision.created,
                revision.summary,
                [kind_of(document).label_of(f) for f in fields if f not in (ABOUT, BASIS)],
                revision.moved_from,
                source_of(scope, document, missing[grammar]),
                scope.url("revision", id=revision.pk),
                history_url(scope, document),
            )
        )
    return changes


def _filtered(rows: QuerySet[Revision], wanted: ChangeFilter) -> QuerySet[Revision]:
    if wanted.kind:
        rows = rows.filter(document__kind__in=KINDS if wanted.kind == DISCUSSION else [wanted.kind])
    return rows.filter(author=wanted.author) if wanted.author else rows


def _page(rows: QuerySet[Revision], scopes: Mapping[str, WebScope], window: Window) -> Page[Change]:
    page = page_of(rows.defer("fields").order_by("-id"), window)
    # A join would load a document, which may have a megabyte, again for each of its revisions.
    documents = Document.objects.in_bulk({revision.document_id for revision in page.items})
    for revision in page.items:
        revision.document = documents[revision.document_id]
    return Page(page.count, changes_of(page.items, scopes), window)
