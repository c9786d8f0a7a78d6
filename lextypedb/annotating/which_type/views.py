from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.annotating.comparing.descriptions import descriptions_of
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv


def analyse(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.annotating.which_type import analysis

    text = request.GET.get("text", "")
    if not text.strip():
        return render(request, "annotating/which_type/analyse.html", {"scope": scope})
    found = analysis.analyse(scope, text)
    words = [*found.tokens, *found.multiwords]
    if wants_csv(request):
        header = ("form", "start", "end", "type", "probability", "tokens", "source")
        rows = (
            (word.form, word.start, word.end, each.type, each.probability, each.tokens, each.source)
            for word in words
            for each in word.candidates
        )
        return csv_response("analysis", header, rows)
    described = descriptions_of(scope, {each.type for word in words for each in word.candidates})
    context = {"scope": scope, "found": found, "described": described}
    context["detailed"] = analysis.DETAILED_WORDS
    return render(request, "annotating/which_type/analyse.html", context)
