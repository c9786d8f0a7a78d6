"""The home page and the overview of a grammar."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse import lists
from lextypedb.reference.browse.problems import problem_counts
from lextypedb.web.access import is_logged_in
from lextypedb.web.kept_pages import keepable
from lextypedb.web.scope import WebScope, visible_scopes
from lextypes.paging import Window


def home(request: HttpRequest) -> HttpResponse:
    scopes = visible_scopes(is_logged_in(request))
    return render(request, "reference/browse/home.html", {"scopes": scopes})


@keepable
def overview(request: HttpRequest, scope: WebScope) -> HttpResponse:
    order = "-tokens" if scope.snapshot.counts["tokens"] else "-entries"
    context = {
        "scope": scope,
        "problems": problem_counts(scope),
        "commonest": lists.definitions(
            scope, lists.LEXICAL, lists.ListQuery(sort=order), Window(8)
        ),
    }
    return render(request, "reference/browse/overview.html", context)
