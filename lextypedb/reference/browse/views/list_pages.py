"""The pages of the lists."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse import lists
from lextypedb.reference.browse.names import find_subject
from lextypedb.web.kept_pages import keepable
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.models import Kind

_COLUMNS = {
    lists.LEXICAL: ("entries", "tokens", "sentences", "head", "valency", "content"),
    Kind.TYPE: ("parents",),
    Kind.RULE: ("status", "parents", "arity", "head_daughter", "tokens", "sentences"),
    Kind.INSTANCE: ("status", "parents", "sentences"),
}


@keepable
def definitions_page(request: HttpRequest, scope: WebScope, listed: str) -> HttpResponse:
    given = request.GET
    order = {Kind.TYPE.value: "name", Kind.INSTANCE.value: "-sentences"}.get(listed, "-tokens")
    query = lists.ListQuery(
        given.get("q", ""), given.get("head", ""), given.get("status", ""), given.get("sort", order)
    )
    page = lists.definitions(scope, listed, query, window_of(request))
    if wants_csv(request):
        columns = ("name", *_COLUMNS[listed], "summary")
        rows = (
            [*(getattr(row, c) for c in columns), "; ".join(row.names.values())]
            for row in page.items
        )
        return csv_response(f"{scope.name}-{listed}s", (*columns, "names"), rows)
    field = "head" if listed == lists.LEXICAL else "status"
    context = {
        "scope": scope,
        "listed": listed,
        "query": query,
        "page": page,
        "field": field,
        "choices": lists.values_in(scope, listed, field),
    }
    return render(request, "reference/browse/definitions.html", context)


@keepable
def entries_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    name, q = request.GET.get("type", ""), request.GET.get("q", "")
    subject = find_subject(scope, Kind.TYPE, name) if name else None
    page = lists.entries(scope, window_of(request), name, q)
    if wants_csv(request):
        columns = ("name", "word", "type", "predicate", "tokens", "sentences")
        rows = (
            [*(getattr(row, c) for c in columns), "; ".join(use.form for use in row.forms)]
            for row in page.items
        )
        return csv_response(f"{scope.name}-{name or 'all'}-entries", (*columns, "forms"), rows)
    context = {"scope": scope, "subject": subject, "q": q, "page": page}
    return render(request, "reference/browse/entries.html", context)
