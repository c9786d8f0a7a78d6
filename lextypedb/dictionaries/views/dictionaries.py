"""The pages of dictionaries and of their parts of speech."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from crosslinks.models import Dictionary
from crosslinks.queries.coverage import Share, coverages, heat_map, pos_shares, type_shares
from crosslinks.queries.dictionaries import (
    all_dictionaries,
    find_dictionary,
    linked_grammars,
    parts_of_speech,
)
from crosslinks.queries.links import links_of_pos
from crosslinks.queries.translation import translate_pos
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.dictionaries.views.downloads import CREDIT_COLUMNS, credit_of, links_csv
from lextypedb.dictionaries.views.parameters import chosen_dictionary, is_set, named_pos
from lextypedb.dictionaries.views.rendering import dictionary_page
from lextypedb.runtime.scope import Scope, visible_grammars
from lextypedb.web.access import is_logged_in
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_of, csv_response, wants_csv, window_of
from lextypes.paging import page_of

HEAT_MAP_ROWS = 25
HEAT_MAP_COLUMNS = 24
_PROBLEM_COLUMNS = ("severity", "file", "line", "message", "action", "excerpt")


def of_site(request: HttpRequest) -> HttpResponse:
    grammars = list(visible_grammars(is_logged_in(request)))
    listed = [(each, linked_grammars(each, grammars)) for each in all_dictionaries()]
    return render(request, "dictionaries/all_dictionaries.html", {"listed": listed})


def of_grammar(request: HttpRequest, scope: WebScope) -> HttpResponse:
    covered = coverages(scope.snapshot, Dictionary.objects.of_language(scope.snapshot))
    return dictionary_page(request, scope, "dictionaries", covered=covered)


def overview(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    dictionary = find_dictionary(name, scope.snapshot)
    view = request.GET.get("view", "")
    if view not in ("pos", "types", "problems"):
        view = "map"
    context: dict[str, object] = {"view": view}
    if view == "problems":
        problems = page_of(dictionary.problems.order_by("pk"), window_of(request))
        if wants_csv(request):
            return csv_of(f"{dictionary}-problems", _PROBLEM_COLUMNS, problems.items)
        context["page"] = problems
    else:
        verdicts = all_verdicts(scope)
        shares = (pos_shares if view == "pos" else type_shares)(
            scope.snapshot, dictionary, verdicts
        )
        if wants_csv(request):
            return _shares_csv(scope, dictionary, "pos" if view == "pos" else "type", shares)
        page = page_of(shares, window_of(request, HEAT_MAP_ROWS if view == "map" else 100))
        context["page"] = page
        if view == "map":
            context["heat"] = heat_map(
                scope.snapshot, dictionary, page.items, verdicts, HEAT_MAP_COLUMNS
            )
    return dictionary_page(
        request,
        scope,
        "dictionary",
        dictionary=dictionary,
        covered=coverages(scope.snapshot, [dictionary])[0],
        problem_count=dictionary.problems.count(),
        **context,
    )


def part_of_speech(request: HttpRequest, scope: WebScope) -> HttpResponse:
    pos = named_pos(scope, request.GET.get("dictionary", ""), request.GET.get("pos", ""))
    verdicts, pooled = all_verdicts(scope), is_set(request, "pooled")
    links = links_of_pos(scope.snapshot, pos, verdicts, pooled)
    if wants_csv(request):
        return links_csv(scope, links)
    return dictionary_page(
        request,
        scope,
        "part_of_speech",
        pos=pos,
        pooled=pooled,
        page=page_of(links, window_of(request, 50)),
        translations=translate_pos(scope.snapshot, pos, verdicts),
    )


def translate(request: HttpRequest, scope: WebScope) -> HttpResponse:
    dictionary = chosen_dictionary(scope, request.GET.get("dictionary", ""))
    name = request.GET.get("pos", "")
    pos = named_pos(scope, dictionary.name, name) if dictionary and name else None
    translations = translate_pos(scope.snapshot, pos, all_verdicts(scope)) if pos else []
    if wants_csv(request):
        header = ("dictionary", "pos", "share", "types", "sureness", "inflection")
        rows = (
            [t.dictionary, t.pos, round(t.share, 4), " ".join(t.types), t.sureness, t.inflection]
            for t in translations
        )
        return csv_response("translation", header, rows)
    return dictionary_page(
        request,
        scope,
        "translate",
        dictionary=dictionary,
        parts=parts_of_speech(dictionary) if dictionary else [],
        pos=pos,
        translations=translations,
    )


def _shares_csv(
    scope: Scope, dictionary: Dictionary, side: str, shares: list[Share]
) -> HttpResponse:
    header = (side, "words", "shared", "mapped_to", *CREDIT_COLUMNS)
    rows = ([s.name, s.words, s.shared, " ".join(s.mapped), *credit_of(dictionary)] for s in shares)
    return csv_response(f"{scope.name}-{dictionary}-{side}", header, rows)
