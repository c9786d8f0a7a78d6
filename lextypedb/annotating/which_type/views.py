from typing import TYPE_CHECKING

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse.written import descriptions_of
from lextypedb.reference.parse.service import prepare_parser
from lextypedb.web.access import is_logged_in
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv

if TYPE_CHECKING:
    from lextypedb.annotating.which_type.analysis import Analysis
    from lextypedb.annotating.which_type.words import Word

_TEMPLATE = "annotating/which_type/analyse.html"


def analyse(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.annotating.which_type import analysis

    text = request.GET.get("text", "")
    if not text.strip():
        prepare_parser(scope.snapshot)
        return render(request, _TEMPLATE, {"scope": scope})
    fixed = analysis.read_fixes(request.GET.getlist("fix"))
    is_patient = "seconds" in request.GET
    seconds = (
        analysis.read_seconds(request.GET["seconds"]) if is_patient else analysis.PARSE_SECONDS
    )
    # A page does not wait for a parser to start: it shows what the words say, and asks again.
    waits = is_patient or "wait" in request.GET or wants_csv(request)
    found = analysis.analyse(scope, text, fixed, seconds, not is_logged_in(request), waits)
    if wants_csv(request):
        return _csv(found)

    def address(word: "Word | None" = None, type_: str = "", **others: object) -> str:
        """This page with the word's type fixed, or with no type set free again."""
        kept = {
            (start, end): name
            for (start, end), name in fixed.items()
            if not word or end <= word.start or word.end <= start
        } | ({word.stretch: type_} if word and type_ else {})
        keys = [f"{start}-{end}-{name}" for (start, end), name in kept.items()]
        query = {"text": text, "fix": keys} | ({"seconds": f"{seconds:g}"} if is_patient else {})
        return scope.url("analyse", query | others)

    line, words = found.words, [*found.tokens, *found.multiwords]
    in_line = {each.stretch for each in line}
    others = [each for each in words if each.stretch not in in_line]
    detailed = {each.stretch for each in words[: analysis.DETAILED_WORDS]}
    types = {each.type for word in words for each in word.candidates}
    context = {
        "scope": scope,
        "found": found,
        "line": line,
        "others": [each for each in others if each.stretch in detailed and each.candidates],
        "detailed": detailed,
        "opened": _least_sure([each for each in line if each.stretch in detailed]),
        "described": descriptions_of(scope, types),
        "fixed": fixed,
        "address": address,
        "seconds": seconds,
        "most_seconds": analysis.MOST_SECONDS,
    }
    return render(request, _TEMPLATE, context)


def _least_sure(words: "list[Word]") -> "Word | None":
    return min(
        (word for word in words if word.candidates),
        key=lambda word: word.candidates[0].probability or 1 / len(word.candidates),
        default=None,
    )


def _csv(found: "Analysis") -> HttpResponse:
    header = ("form", "start", "end", "type", "probability", "tokens", "source", "allowed")
    rows = (
        (word.form, *word.stretch, c.type, c.probability, c.tokens, c.source, c.allowed)
        for word in (*found.tokens, *found.multiwords)
        for c in word.candidates
    )
    return csv_response("analysis", header, rows)
