from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.site.search.hits import Hit, describe
from lextypedb.site.search.results import search
from lextypedb.site.search.suggestions import suggest
from lextypedb.site.search.views import all_scopes
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.web.scope import WebScope
from lextypes.paging import Page

router = Router(tags=["search"])


@router.get("/grammars/{grammar}/search", response=ListOf[Hit])
def search_grammar(
    request: HttpRequest, grammar: str, paging: Query[Paging], q: str = "", kind: str = ""
) -> Page[Hit]:
    """Words, names, predicates, globs and prose. 503 while the index of prose is being built."""
    return _hits([scope_for(request, grammar)], q, kind, paging)


@router.get("/search", response=ListOf[Hit])
def search_site(
    request: HttpRequest, paging: Query[Paging], q: str = "", kind: str = ""
) -> Page[Hit]:
    """The same, in every grammar that you may see."""
    return _hits(all_scopes(request), q, kind, paging)


@router.get("/grammars/{grammar}/search/suggestions", response=list[Hit], url_name="completions")
def complete_in_grammar(request: HttpRequest, grammar: str, q: str = "") -> list[Hit]:
    """What the search box offers for the start of a word or a part of a name."""
    return describe(suggest([scope_for(request, grammar)], q), q)


@router.get("/search/suggestions", response=list[Hit], url_name="site-completions")
def complete_in_site(request: HttpRequest, q: str = "") -> list[Hit]:
    """The same, from every grammar that you may see."""
    return describe(suggest(all_scopes(request), q), q)


def _hits(scopes: list[WebScope], query: str, kind: str, paging: Paging) -> Page[Hit]:
    results = search(scopes, query)
    if results.not_ready:
        raise results.not_ready
    page = results.page(kind, paging.window)
    return Page(page.count, describe(page.items, query), page.window)
