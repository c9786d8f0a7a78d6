"""Works with the pages that cite them, and a page with the works that it cites."""

from collections.abc import Sequence
from dataclasses import dataclass

from lextypedb.reference.browse.notes import notes_on
from lextypedb.reference.history.sources import Source, missing_names, sources_of
from lextypedb.web.scope import WebScope
from lextypes.paging import Page, Window, page_of
from wiki.backlinks import referrers
from wiki.discussion import overlay
from wiki.literature import Work, find_work, works
from wiki.models import Relation
from wiki.references import references_in
from wiki.subjects import Subject


@dataclass(frozen=True, slots=True)
class CitedWork:
    work: Work
    cited_by: list[Source]


@dataclass(frozen=True, slots=True)
class LiteratureSection:
    text: str
    works: list[Work]


def literature(scope: WebScope, query: str, window: Window) -> Page[CitedWork]:
    page = page_of(works(scope.name, query=query), window)
    return Page(page.count, _with_citations(scope, page.items), window)


def cited_work(scope: WebScope, key: str) -> CitedWork:
    return _with_citations(scope, [find_work(scope.name, key)])[0]


def literature_section(scope: WebScope, subject: Subject) -> LiteratureSection:
    page = overlay(subject, notes_on(scope, subject))
    texts = [page.definition, page.criteria, page.literature, *page.contrasts.values()]
    keys = {key for text in texts if "[@" in text for key in references_in(text).citations}
    return LiteratureSection(page.literature, works(scope.name, keys) if keys else [])


def _with_citations(scope: WebScope, some: Sequence[Work]) -> list[CitedWork]:
    citing = referrers(scope, Relation.CITATION)
    missing = missing_names(scope, [each for by in citing.values() for each in by.documents])
    return [
        CitedWork(
            work, sources_of(scope, citing[work.key], missing=missing) if work.key in citing else []
        )
        for work in some
    ]
