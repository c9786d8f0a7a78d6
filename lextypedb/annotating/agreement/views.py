"""The agreement page and its tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, astuple, fields
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.annotating.agreement.selection import chosen_comparison, with_kinds
from lextypedb.reference.sentences.links import PageLinks
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of
from treebank.agreement.differences import Annotation, Part
from treebank.agreement.measures import Disagreement
from treebank.drawing.branches import derivation_branches, fold, unmarked_phrases
from treebank.drawing.svg import Picture
from treebank.drawing.tree_picture import draw_tree
from treebank.queries.agreement import Comparison, Overlap, overlaps
from treebank.queries.profiles import profiles

_ITEMS_IN_A_PAGE = 10


def agreement(request: HttpRequest, scope: WebScope) -> HttpResponse:
    query = request.GET
    comparison = chosen_comparison(scope.snapshot, query.get("first", ""), query.get("second", ""))
    context: dict[str, object] = {
        "scope": scope,
        "profiles": [profile.name for profile in profiles(scope.snapshot) if profile.sentences],
    }
    if comparison is None:
        pairs = page_of(overlaps(scope.snapshot), window_of(request))
        if wants_csv(request):
            header = [field.name for field in fields(Overlap)]
            return csv_response("overlaps", header, map(astuple, pairs.items))
        return render(request, "annotating/agreement/pairs.html", {**context, "pairs": pairs})
    table = query.get("table", "")
    disagreements = with_kinds(comparison, query.get("kinds", ""))
    if wants_csv(request):
        return _download(comparison, table, disagreements)
    context |= {"overlap": comparison.overlap, "agreement": comparison.agreement, "table": table}
    if table == "confusions":
        context["page"] = page_of(comparison.agreement.confusions, window_of(request))
    else:
        context["page"] = page_of(disagreements, window_of(request, _ITEMS_IN_A_PAGE))
        context["draw"] = partial(_picture, scope, comparison)
    return render(request, "annotating/agreement/agreement.html", context)


def _picture(scope: WebScope, comparison: Comparison, item: Disagreement, side: str) -> Picture:
    """The `first` or `second` tree, with its differences marked and what is the same folded."""
    own: Annotation = getattr(item, side)
    marked = [part.node for each in item.differences for part in getattr(each, side)]
    links, language = PageLinks(scope), scope.language
    tree = derivation_branches(own.tree, comparison.types, links, language, marked)
    return draw_tree(fold(tree, unmarked_phrases(tree) if marked else (), own.text, language))


def _download(comparison: Comparison, table: str, items: Sequence[Disagreement]) -> HttpResponse:
    found, overlap = comparison.agreement, comparison.overlap
    header: Sequence[str]
    rows: Iterable[Sequence[object]]
    if table == "measures":
        header, rows = ("measure", "value"), asdict(found.measures).items()
    elif table == "combinations":
        header = ("kinds", "items")
        rows = [(" ".join(each.kinds), each.items) for each in found.combinations]
    elif table == "confusions":
        header = (overlap.first, overlap.second, "tokens", "words")
        rows = [(c.first, c.second, c.tokens, " ".join(c.words)) for c in found.confusions]
    else:
        table = "differences"
        header = ("first_id", "second_id", "text", "kind", overlap.first, overlap.second)
        rows = _difference_rows(items)
    return csv_response(f"{overlap.first}-{overlap.second}-{table}", header, rows)


def _difference_rows(items: Sequence[Disagreement]) -> Iterator[Sequence[object]]:
    for item in items:
        for each in item.differences:
            where = (item.first.id, item.second.id, item.first.text)
            yield *where, each.kind, _described(each.first), _described(each.second)


def _described(parts: Sequence[Part]) -> str:
    return "; ".join(f"{part.words} ({part.label})" for part in parts)
