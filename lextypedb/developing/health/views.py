"""The health page, the page of one check, and the skeleton of missing examples."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, fields

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from markupsafe import Markup, escape

from lextypedb.annotating.comparing.selection import MOST_TYPES
from lextypedb.developing.health.checks import CHECKS, duplicates, examples, use
from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.example_trees import skeleton_items
from lextypedb.developing.health.findings import Check, Finding, Reads
from lextypedb.developing.health.ignored_paths import chosen_paths
from lextypedb.developing.health.report import Described, Result, check_named, described, health
from lextypedb.web.reports.rewording import reworded
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, download, wants_csv, window_of
from lextypedb.writing.examples.checking import try_rest_in_background
from lextypes.models import Kind
from lextypes.paging import page_of
from lextypes.structures.nodes import Path
from treebank.writer import profile_zip
from wiki.references import Target
from wiki.subjects import find_subjects

_SHOWN_IN_FULL = (duplicates.duplicate_entries, duplicates.similar_entries)
_IN_THE_SKELETON = (examples.missing_right_examples, examples.missing_wrong_examples)


def overview(request: HttpRequest, scope: WebScope) -> HttpResponse:
    results = health(scope, _ignored(request, scope), CHECKS)
    _go_on_checking(scope, results)
    if wants_csv(request):
        return _csv(f"{scope.name}-health", results)
    totals = Counter(own.check.severity_of(each) for own in results for each in own.findings)
    context = {"scope": scope, "results": results, "totals": totals}
    return render(request, "developing/health/overview.html", context)


def one_check(request: HttpRequest, scope: WebScope, code: str) -> HttpResponse:
    check, ignored = check_named(code), _ignored(request, scope)
    (result,) = health(scope, ignored, [check])
    _go_on_checking(scope, [result])
    if wants_csv(request):
        return _csv(f"{scope.name}-{code}", [result])
    page = page_of(result.findings, window_of(request, 50))
    names = [name for each in page.items for name in each.names] if check in _SHOWN_IN_FULL else []
    entries = find_subjects(scope.snapshot, (Target(name, Kind.ENTRY) for name in names))
    context = {
        "scope": scope,
        "check": check,
        "page": page,
        "awaits": result.awaits,
        "entries": {target.name: entry for target, entry in entries.items()},
        "linked_message": _linked_message,
        "ignored": _written(ignored) if check.reads is Reads.IGNORED_PATHS else None,
        "most_compared": MOST_TYPES,
        "has_skeleton": check in _IN_THE_SKELETON,
        "more": _more(scope, check),
    }
    return render(request, "developing/health/check.html", context)


def skeleton(request: HttpRequest, scope: WebScope) -> HttpResponse:
    name = f"{scope.name}-examples"
    archive = profile_zip(name, skeleton_items(Examination(scope, ())), skeleton=True)
    return download(f"{name}.zip", archive, "application/zip")


def _go_on_checking(scope: WebScope, results: Sequence[Result]) -> None:
    if any(each.awaits == "examples" for each in results):
        try_rest_in_background(scope.snapshot)


def _linked_message(scope: WebScope, check: Check, finding: Finding) -> Markup:
    """As `Check.describe`, with each name a link."""
    link = Markup('<a class="name" href="{0}">{1}</a>' if finding.kind else "<code>{1}</code>")
    names = [link.format(finding.kind and scope.link(finding.kind, n), n) for n in finding.names]
    values = dict(finding.values)
    if "reason" in values:
        values["reason"] = reworded(str(values["reason"]))
    if problem := reworded(str(values.get("problem", ""))):
        rest = problem.removeprefix(f"{finding.names[0]} ")
        values["problem"] = names[0] + (": " if rest == problem else " ") + rest
    about = Markup('<span lang="{}">{}</span>').format(scope.language, finding.about)
    shown = {"names": Markup(", ").join(names), "first": names[0], "last": names[-1]}
    return escape(check.message) % {**shown, "about": about, **values}


def _ignored(request: HttpRequest, scope: WebScope) -> tuple[Path, ...]:
    return chosen_paths(scope.snapshot, request.GET.getlist("ignore"))


def _written(paths: tuple[Path, ...]) -> str:
    return " ".join(".".join(path) for path in paths)


def _more(scope: WebScope, check: Check) -> str:
    """The page that lists the sentences behind the findings, if there is one."""
    return scope.url("unresolved") if check is use.missing_entries else ""


def _csv(name: str, results: Sequence[Result]) -> HttpResponse:
    """A check that is not complete has a row of its own, lest it seem to have passed."""
    columns = [column.name for column in fields(Described)]
    found = (described(result.check, each) for result in results for each in result.findings)
    rows = [{**asdict(each), "names": " ".join(each.names)} for each in found]
    rows += [
        {"code": result.check.code, "severity": "unchecked", "message": _("Not checked")}
        for result in results
        if not result.is_checked
    ]
    return csv_response(name, columns, ([row.get(c) for c in columns] for row in rows))
