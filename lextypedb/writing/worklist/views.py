from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypedb.writing.worklist.needs import needs_of
from lextypes.paging import page_of


def worklist(request: HttpRequest, scope: WebScope) -> HttpResponse:
    kind = request.GET.get("kind", "")
    needs = needs_of(scope, kind)
    if wants_csv(request):
        header = ["kind", "types", "tokens", "words", "entries", "decisions", "contested"]
        rows = (
            (
                n.kind,
                " ".join(n.types),
                n.tokens,
                " ".join(n.words),
                n.entries,
                n.decisions,
                n.contested,
            )
            for n in needs
        )
        return csv_response(f"{scope.name}-to-write", header, rows)
    page = page_of(needs, window_of(request, 50))
    most = needs[0].tokens if needs else 0
    context = {"scope": scope, "page": page, "kind": kind, "most": most}
    return render(request, "writing/worklist/worklist.html", context)
