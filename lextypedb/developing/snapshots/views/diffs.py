"""The diff of two snapshots: the head of each list on one page, and a page for each list."""

from dataclasses import astuple, fields
from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.developing.snapshots.diff import diff_of
from lextypedb.developing.snapshots.example_changes import are_comparable
from lextypedb.developing.snapshots.listing import Pair, list_snapshots, pair_of, snapshot_number
from lextypedb.developing.snapshots.parts import REPLAY, part_named, summarise, uncompared_parts
from lextypedb.reference.running.sources import sources_of
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of
from wiki.diffs import DiffLine, diff_lines

_MOST_COMPARED = 400_000


def overview(request: HttpRequest, scope: WebScope) -> HttpResponse:
    pair = _pair(request, scope)
    context = _context(pair)
    if not pair.is_single:
        context["uncompared"] = uncompared = uncompared_parts(pair)
        context |= {"summaries": summarise(pair, uncompared), "comparable": are_comparable(pair)}
    return render(request, "developing/snapshots/diff.html", context)


def one_part(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    pair, part = _pair(request, scope), part_named(name)
    rows = part.rows(pair)
    if wants_csv(request):
        cells = ([" ".join(v) if isinstance(v, list) else v for v in astuple(row)] for row in rows)
        return csv_response(f"{scope.name}-diff-{name}", [f.name for f in fields(part.row)], cells)
    context = {
        **_context(pair),
        "part": part,
        "page": page_of(rows, window_of(request, 50)),
        "replay": diff_of(pair).replay().for_page() if part is REPLAY else None,
    }
    return render(request, "developing/snapshots/diff_part.html", context)


def _pair(request: HttpRequest, scope: WebScope) -> Pair:
    given = (request.GET.get(key, "") for key in ("from", "to"))
    return pair_of(scope, *(snapshot_number(text) if text else None for text in given))


def _context(pair: Pair) -> dict[str, object]:
    return {
        "scope": pair.after,
        "pair": pair,
        "chosen": {"from": pair.before.snapshot.number, "to": pair.after.snapshot.number},
        "snapshots": list_snapshots(pair.after),
        "diff_lines": diff_lines,
        "file_lines": partial(_file_lines, pair),
    }


def _file_lines(pair: Pair, file: str) -> list[DiffLine]:
    """Nothing for a file as large as a tagger's model."""
    before, after = (sources_of(side.snapshot).text(file) for side in (pair.before, pair.after))
    return diff_lines(before, after) if len(before) + len(after) < _MOST_COMPARED else []
