from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.writing.stale_pages.dead_links import DeadLink, dead_links
from lextypedb.writing.stale_pages.orphan_list import ListedOrphan, orphan_list
from lextypes.paging import page_of
from wiki.staleness import StalePage, stale_pages

router = Router(tags=["wiki"])


@router.get("/grammars/{grammar}/stale", response=ListOf[StalePage])
def stale(request: HttpRequest, grammar: str, paging: Query[Paging]) -> object:
    """Pages whose TDL or docstring changed after they were last edited or confirmed."""
    return page_of(stale_pages(scope_for(request, grammar).current()), paging.window)


@router.get("/grammars/{grammar}/orphans", response=ListOf[ListedOrphan])
def orphans(request: HttpRequest, grammar: str, paging: Query[Paging]) -> object:
    """Notes on names that the grammar no longer has, with likely new names."""
    return orphan_list(scope_for(request, grammar).current(), paging.window)


@router.get("/grammars/{grammar}/dead-links", response=ListOf[DeadLink])
def dead(request: HttpRequest, grammar: str, paging: Query[Paging]) -> object:
    return page_of(dead_links(scope_for(request, grammar)), paging.window)
