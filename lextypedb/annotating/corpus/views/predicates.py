"""The pages of semantic predicates."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.annotating.corpus.index import predicates_of
from lextypedb.annotating.corpus.searching import find
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import Page, Window, page_of
from treebank.search.fingerprints import written_predicate


def predicate_list(request: HttpRequest, scope: WebScope) -> HttpResponse:
    pattern = request.GET.get("q", "")
    page = page_of(predicates_of(scope.snapshot).listed(pattern), window_of(request))
    if wants_csv(request):
        rows = ((use.name, use.occurrences, use.sentences) for use in page.items)
        header = ("predicate", "occurrences", "sentences")
        return csv_response(f"{scope.name}-predicates", header, rows)
    context = {"scope": scope, "page": page, "pattern": pattern}
    return render(request, "annotating/corpus/predicates.html", context)


def predicate(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    found = predicates_of(scope.snapshot).named(name)
    entries = page_of(found.entries, window_of(request, 10))
    if wants_csv(request) and request.GET.get("table") == "roles":
        links = (
            (side, role.name, partner.name, partner.count)
            for side, roles in (("argument", found.arguments), ("governor", found.governors))
            for role in roles
            for partner in role.partners
        )
        return csv_response(f"{found.name}-roles", ("side", "role", "predicate", "count"), links)
    if wants_csv(request):
        rows = ((entry.name, entry.word, entry.type, entry.tokens) for entry in entries.items)
        return csv_response(f"{found.name}-entries", ("entry", "word", "type", "tokens"), rows)
    query = f"{written_predicate(found.name)}[]"
    window = Window(10)
    lines = list(find(scope.snapshot, query).lines(window)) if found.occurrences else []
    context = {
        "scope": scope,
        "predicate": found,
        "entries": entries,
        "examples": Page(found.occurrences, lines, window),
        "written": written_predicate,
    }
    return render(request, "annotating/corpus/predicate.html", context)
