"""The views of structures and of the search by constraint."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.descriptions.categories import categories_of
from lextypedb.reference.structures.constraints import FoundType, find_types
from lextypedb.reference.structures.expanded import expanded, is_own
from lextypedb.reference.structures.layout import lay_out
from lextypedb.reference.structures.matrix import matrix_html
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.descriptions.outline import main_lists
from lextypes.errors import LextypedbError, LimitError, QueryError
from lextypes.paging import page_of
from lextypes.structures.paths import parse_path
from lextypes.translating import translated


def structure(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    subject = find_subject(scope, kind, name)
    if wants_csv(request):
        found = expanded(scope.snapshot, subject)
        if found.failure:
            raise LextypedbError(translated(found.failure.explain(subject.name)))
        header = ("path", "type", "tag", "same_as", "contributors")
        rows = (
            (
                ".".join(row.path),
                row.type,
                row.tag,
                ".".join(row.same_as or ()),
                "; ".join(f"{who.name} {who.file}:{who.line}" for who in row.contributors),
            )
            for row in found.rows
        )
        return csv_response(f"{subject.name}-structure", header, rows)
    fold = request.GET.get("open", "")
    fold = fold if fold in ("all", "none") else ""
    found = expanded(scope.snapshot, subject, main_lists(categories_of(scope.snapshot).geometry))
    own = {row.path for row in found.rows if is_own(subject, row)}
    layout = lay_out(scope.snapshot, found.rows, fold, own, parse_path(request.GET.get("at", "")))
    shown = layout.rows, layout.opened, lambda row: row.path in own
    context = {
        "scope": scope,
        "subject": subject,
        "found": found,
        "fold": fold,
        "defaults": len(found.rows) - len(layout.rows),
        "matrix": partial(matrix_html, scope, *shown, pointed=layout.pointed),
    }
    if found.failure:
        context["explanation"] = translated(found.failure.explain(subject.name))
    return render(request, "reference/structures/structure.html", context)


def constraints(request: HttpRequest, scope: WebScope) -> HttpResponse:
    query, lexical = request.GET.get("q", ""), request.GET.get("lexical") == "true"
    found: list[FoundType] = []
    error = None
    try:
        found = find_types(scope.snapshot, query, lexical)
    except (QueryError, LimitError) as fault:
        error = fault
    if wants_csv(request) and not error:
        rows = ((t.name, t.lexical, match.path, match.type) for t in found for match in t.matches)
        return csv_response(f"{scope.name}-types", ("type", "lexical", "path", "value"), rows)
    page = page_of(found, window_of(request))
    context = {"scope": scope, "query": query, "lexical": lexical, "error": error, "page": page}
    return render(
        request, "reference/structures/constraints.html", context, status=400 if error else 200
    )
