"""The page of word lookup."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse.lookup import look_up
from lextypedb.reference.browse.paradigms import rules_named
from lextypedb.web.areas import fill_sections
from lextypedb.web.kept_pages import keepable
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv


@keepable
def lookup_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    found = look_up(scope, request.GET.get("word", ""))
    if wants_csv(request):
        rows = (
            (how, each.name, member.name, member.word, member.predicate, member.tokens)
            for how, readings in (
                ("spelling", found.types),
                ("form", found.as_form),
                ("phrase", found.selecting),
            )
            for each in readings
            for member in each.members
        )
        header = ("found_by", "type", "entry", "word", "predicate", "tokens")
        return csv_response(f"{scope.name}-lookup", header, rows)
    rules = rules_named(scope.snapshot, [rule for each in found.analyses for rule in each.rules])
    sections = fill_sections(scope, "word", found.word) if found.word else []
    return render(
        request,
        "reference/browse/lookup.html",
        {"scope": scope, "found": found, "rules": rules, "filled": sections},
    )
