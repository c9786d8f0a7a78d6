"""The replay page, and its list of causes."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.developing.replay.record import ReplayedTree, replayed_trees
from lextypedb.developing.replay.report import (
    causes,
    flaw_counts,
    select_trees,
    tally,
    tally_by_profile,
)
from lextypedb.reference.running.replaying import unchecked_flaws
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of

_TREE_COLUMNS = ("profile", "id", "text", "status", "names", "words", "path", "types", "flaws")


def trees(request: HttpRequest, scope: WebScope) -> HttpResponse:
    everything = replayed_trees(scope.snapshot)
    chosen = {key: request.GET.get(key, "") for key in ("status", "profile", "name", "flaw")}
    selected = select_trees(everything, **chosen)
    if wants_csv(request):
        return csv_response(f"{scope.name}-replay", _TREE_COLUMNS, map(_tree_row, selected))
    context = {
        **_frame(scope, everything),
        "profiles": list(dict.fromkeys(tree.profile for tree in everything)),
        "chosen": chosen,
        "page": page_of(selected, window_of(request, 50)),
    }
    return render(request, "developing/replay/trees.html", context)


def by_cause(request: HttpRequest, scope: WebScope) -> HttpResponse:
    everything = replayed_trees(scope.snapshot)
    found = causes(everything)
    if wants_csv(request):
        rows = (
            (cause.name, cause.status, cause.trees, cause.message, cause.flaw) for cause in found
        )
        header = ("name", "status", "trees", "message", "flaw")
        return csv_response(f"{scope.name}-replay-causes", header, rows)
    page = page_of(found, window_of(request))
    context = {**_frame(scope, everything), "page": page}
    return render(request, "developing/replay/causes.html", context)


def by_profile(request: HttpRequest, scope: WebScope) -> HttpResponse:
    everything = replayed_trees(scope.snapshot)
    found = list(tally_by_profile(everything).items())
    if wants_csv(request):
        rows = ((name, own.valid, own.clash, own.unknown_name) for name, own in found)
        header = ("profile", "valid", "clash", "unknown_name")
        return csv_response(f"{scope.name}-replay-profiles", header, rows)
    page = page_of(found, window_of(request))
    context = {**_frame(scope, everything), "page": page}
    return render(request, "developing/replay/profiles.html", context)


def _frame(scope: WebScope, everything: list[ReplayedTree]) -> dict[str, object]:
    return {
        "scope": scope,
        "tally": tally(everything),
        "flaws": flaw_counts(everything),
        "unchecked": unchecked_flaws(scope.snapshot),
    }


def _tree_row(tree: ReplayedTree) -> tuple[object, ...]:
    verdict = tree.verdict
    fault = verdict.clash or next(iter(verdict.flaw_details), None)
    details = (fault.words, fault.path, " / ".join(fault.types)) if fault else ("", "", "")
    names, flaws = " ".join(verdict.culprits), " ".join(verdict.flaws)
    return tree.profile, tree.id, tree.text, verdict.status, names, *details, flaws
