"""The page of results, for one grammar or for all that the requester may see."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render

from lextypedb.site.search.hits import KIND_LABELS, SOURCE_LABELS, address_of, describe
from lextypedb.site.search.results import search, sole_target
from lextypedb.web.access import is_logged_in
from lextypedb.web.scope import WebScope, visible_scopes
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import Page
from lextypes.spelling import is_unspaced

HITS_ON_A_PAGE = 25


def all_scopes(request: HttpRequest) -> list[WebScope]:
    return visible_scopes(is_logged_in(request))


def search_page(request: HttpRequest, scope: WebScope | None = None) -> HttpResponse:
    """With `go`, as the box sends it, a word or a name leads straight to its page."""
    scopes = [scope] if scope else all_scopes(request)
    query, kind = request.GET.get("q", ""), request.GET.get("kind", "")
    if "go" in request.GET and (target := sole_target(scopes, query)):
        return HttpResponseRedirect(address_of(target))
    results = search(scopes, query)
    if wants_csv(request) and results.not_ready:
        raise results.not_ready
    matches = results.page(kind, window_of(request, HITS_ON_A_PAGE))
    if wants_csv(request):
        rows = (
            (m.scope.name, m.kind, m.name, m.passage.source if m.passage else "")
            for m in matches.items
        )
        return csv_response("search", ["grammar", "kind", "name", "found_in"], rows)
    context = {
        "scope": scope,
        "scopes": {each.name: each for each in scopes},
        "search_text": query.strip(),
        "kind": kind,
        "results": results,
        "page": Page(matches.count, describe(matches.items, query), matches.window),
        "is_unspaced": is_unspaced,
        "kind_labels": KIND_LABELS,
        "source_labels": SOURCE_LABELS,
    }
    return render(request, "site/search/results.html", context)
