"""The page of an import's problems."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse.problems import causes_of, excerpts_of, problems_of
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_of, wants_csv, window_of
from lextypes.models import SourceFile
from lextypes.models.problem import PROBLEM_FIELDS
from lextypes.paging import Window

_SHOWN_OF_EACH_CAUSE = 5


def problems_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    code = request.GET.get("code", "")
    if wants_csv(request):
        problems = problems_of(scope, window_of(request), code).items
        return csv_of(f"{scope.name}-problems", PROBLEM_FIELDS, problems)
    causes = causes_of(
        scope, code, window_of(request, 50) if code else Window(_SHOWN_OF_EACH_CAUSE)
    )
    stored = SourceFile.objects.filter(snapshot=scope.snapshot).values_list("path", flat=True)
    context = {
        "scope": scope,
        "code": code,
        "causes": causes,
        "stored_files": set(stored),
        "excerpts": excerpts_of(scope, [each for cause in causes for each in cause.page.items]),
    }
    return render(request, "reference/browse/problems.html", context)
