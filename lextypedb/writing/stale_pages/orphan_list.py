"""Orphans as their page and its JSON show them."""

from dataclasses import dataclass

from lextypedb.reference.history.kinds import kind_of
from lextypedb.runtime.scope import Scope
from lextypes.paging import Page, Window, page_of
from wiki.fields import ABOUT, BASIS
from wiki.models import Document
from wiki.orphans import orphans
from wiki.renames import Rename, likely_renames


@dataclass(frozen=True, slots=True)
class OrphanNote:
    kind: str
    label: str
    author: str
    texts: dict[str, str]
    """By the label of the field."""


@dataclass(frozen=True, slots=True)
class ListedOrphan:
    kind: str
    name: str
    notes: list[OrphanNote]
    suggestions: list[Rename]


def orphan_list(scope: Scope, window: Window) -> Page[ListedOrphan]:
    page = page_of(orphans(scope), window)
    renames = likely_renames(scope.snapshot, page.items)
    listed = [
        ListedOrphan(
            orphan.target.kind,
            orphan.target.name,
            [_note(document) for document in orphan.documents],
            renames[orphan.target],
        )
        for orphan in page.items
    ]
    return Page(page.count, listed, window)


def _note(document: Document) -> OrphanNote:
    kind = kind_of(document)
    fields = sorted(document.fields.keys() - {ABOUT, BASIS})
    texts = {kind.label_of(field): kind.text_of(field, document.fields[field]) for field in fields}
    return OrphanNote(document.kind, str(kind.label), document.author, texts)
