from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from lextypedb.annotating.consistency.forms import VerdictForm
from lextypedb.annotating.consistency.verdicts import Judgement
from lextypedb.web.access import require
from lextypedb.web.redirects import back
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from wiki.models import Role

if TYPE_CHECKING:
    from lextypedb.annotating.consistency.queue import ReviewItem

_ITEMS_IN_A_PAGE = 20
_TOKEN_COLUMNS = ("profile", "id", "start", "end", "form", "entry", "type", "text")
_DOUBT_COLUMNS = ("probability", "preferred", "preferred_probability", "rival", "rival_tokens")
_VERDICT_COLUMNS = ("verdict", "note", "reviewer", "date", "tree_changed")


def consistency(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.annotating.consistency.queue import OPEN, Filters, Review

    keys = ("state", "reason", "profile", "type", "word")
    filters = Filters(**{key: value for key in keys if (value := request.GET.get(key))})
    review = Review(scope, filters)
    page = review.page(window_of(request, _ITEMS_IN_A_PAGE))
    if wants_csv(request):
        header = _TOKEN_COLUMNS + (_DOUBT_COLUMNS if filters.state == OPEN else _VERDICT_COLUMNS)
        return csv_response(f"{scope.name}-{filters.state}", header, _rows(page.items))
    context = {"scope": scope, "review": review, "filters": filters, "page": page}
    return render(request, "annotating/consistency/queue.html", context)


@require_POST
def verdict(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.annotating.consistency.tokens import judge

    author = require(request, Role.ANNOTATOR).username
    judge(scope, Judgement(**VerdictForm.posted(request)), author)
    return back(request, scope.url("consistency"))


def _rows(items: Sequence["ReviewItem"]) -> Iterator[Sequence[object]]:
    for item in items:
        token = [getattr(item.token, column) for column in _TOKEN_COLUMNS]
        if doubt := item.doubt:
            chances = (doubt.probability, doubt.preferred, doubt.preferred_probability)
            rival = (doubt.conflict.type, doubt.conflict.disagreeing) if doubt.conflict else ("", 0)
            yield *token, *chances, *rival
        elif each := item.verdict:
            yield *token, each.verdict, each.note, each.author, each.changed, item.changed
