from typing import TYPE_CHECKING

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from lextypedb.annotating.comparing.rates import uses_by_profile
from lextypedb.annotating.comparing.selection import MOST_TYPES, chosen_types
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.errors import LextypedbError
from lextypes.paging import page_of

if TYPE_CHECKING:
    from lextypedb.annotating.comparing.comparison import Comparison


def compare(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.annotating.comparing.comparison import Comparison

    found = Comparison(scope, request.GET.getlist("type"), request.GET.get("word", ""))
    context = {"scope": scope, "found": found, "most_types": MOST_TYPES}
    if len(found.names) < 2:
        return render(request, "annotating/comparing/choose.html", context)
    table = request.GET.get("table", "")
    if wants_csv(request):
        return _download(found, table)
    for family, contexts in found.usage.contexts.items():
        if family == table:
            context |= {"family": family, "page": page_of(contexts, window_of(request))}
            return render(request, "annotating/comparing/contexts.html", context)
    return render(request, "annotating/comparing/compare.html", context)


def rates(request: HttpRequest, scope: WebScope) -> HttpResponse:
    names = chosen_types(scope, request.GET.getlist("type"))
    if not names:
        raise LextypedbError(_("Name at least one type, as in ?type=NAME."))
    uses = uses_by_profile(scope, names)
    if wants_csv(request):
        rows = ((use.profile, use.total, *use.tokens) for use in uses)
        return csv_response("rates", ("profile", "tokens", *names), rows)
    context = {"scope": scope, "names": names, "page": page_of(uses, window_of(request))}
    return render(request, "annotating/comparing/rates.html", context)


def _download(found: "Comparison", table: str) -> HttpResponse:
    if table == "differences":
        if found.structures.failure:
            raise LextypedbError(found.structures.failure)
        paths = (
            (".".join(each.path), *map(_value, each.types, each.shared_with))
            for each in found.structures.differences
        )
        return csv_response(table, ("path", *found.names), paths)
    if table == "decisions":
        choices = ((c.chosen, c.rejected, c.count, c.manual) for c in found.decisions)
        return csv_response(table, ("chosen", "rejected", "decisions", "manual"), choices)
    families = found.usage.contexts
    if table not in families and not found.usage.has_semantics:
        # A file cannot say that some are missing, so it waits for them.
        families = found.usage.all_contexts()
    contexts = (
        (each.family, each.value, each.role, *each.counts, round(each.score, 2))
        for family, contexts in families.items()
        if family == table or table not in families
        for each in contexts
    )
    return csv_response("contexts", ("context", "value", "role", *found.names, "g2"), contexts)


def _value(type_name: str, shared_with: tuple[str, ...]) -> str:
    return f"{type_name} = {'.'.join(shared_with)}" if shared_with else type_name
