"""The pages of profiles, and of the tokens that the lexicon cannot account for."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_of, csv_response, wants_csv, window_of
from lextypes.paging import page_of
from treebank.items import Status
from treebank.queries.profiles import profile_named, profiles
from treebank.queries.sentences import item_lines, status_counts
from treebank.queries.usage import unresolved_entries

_PROFILE_COLUMNS = (
    *("name", "items", "sentences", "tokens", "rejected", "wellformed", "illformed"),
    *("coverage", "ambiguity", "overgeneration", "annotated", "unverified"),
    *("unknown", "unknown_reason"),
)
_ITEM_COLUMNS = ("id", "text", "translation", "status", "wf", "readings", "annotator")


def profile_list(request: HttpRequest, scope: WebScope) -> HttpResponse:
    page = page_of(profiles(scope.snapshot), window_of(request, 200))
    if wants_csv(request):
        return csv_of(f"{scope.name}-profiles", _PROFILE_COLUMNS, page.items)
    return render(request, "annotating/corpus/profiles.html", {"scope": scope, "page": page})


def profile(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    summary = profile_named(scope.snapshot, name)
    status = next((each for each in Status if each == request.GET.get("status")), None)
    page = item_lines(summary, status, window_of(request))
    if wants_csv(request):
        return csv_of(f"{scope.name}-{name}", _ITEM_COLUMNS, page.items)
    context = {"profile": summary, "status": status, "statuses": status_counts(summary)}
    return render(
        request, "annotating/corpus/profile.html", {"scope": scope, "page": page, **context}
    )


def unresolved(request: HttpRequest, scope: WebScope) -> HttpResponse:
    page = unresolved_entries(scope.snapshot, window_of(request))
    if wants_csv(request):
        rows = ((e.name, " ".join(e.forms), e.tokens, e.sentences) for e in page.items)
        header = ("entry", "forms", "tokens", "sentences")
        return csv_response(f"{scope.name}-unresolved", header, rows)
    context = {"scope": scope, "page": page}
    return render(request, "annotating/corpus/unresolved.html", context)
