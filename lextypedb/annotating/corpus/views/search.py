"""The corpus search page, and its downloads."""

from typing import TYPE_CHECKING

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from lextypedb.annotating.corpus.index import predicates_of
from lextypedb.annotating.corpus.query_help import worked_examples
from lextypedb.annotating.corpus.searching import GROUPINGS, find
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, download, wants_csv, window_of
from lextypes.errors import LimitError, QueryError
from lextypes.paging import EVERYTHING, Page
from treebank.queries.profiles import profiles
from treebank.writer import profile_zip

if TYPE_CHECKING:
    from treebank.queries.search import Found

CSV_MATCHES = 1_000_000
_FORM_ROLES = ("ARG1", "ARG2")


def sentences(request: HttpRequest, scope: WebScope) -> HttpResponse:
    given = request.GET
    if "predicate" in given:
        return _from_form(request, scope)
    query = given.get("q", "")
    context: dict[str, object] = {
        "scope": scope,
        "query": query,
        "profiles": [profile for profile in profiles(scope.snapshot) if profile.sentences],
        "chosen": given.getlist("profile"),
        "sort": given.get("sort", ""),
        "only": given.get("only", ""),
        "view": _view(request),
    }
    if not query.strip() and "format" not in given:
        context["examples"] = worked_examples(scope.snapshot)
        return render(request, "annotating/corpus/search.html", context)
    try:
        options = given.getlist("profile"), given.get("sort", ""), given.get("only", "")
        found = find(scope.snapshot, query, *options)
        if given.get("format") == "tsdb":
            name = f"{scope.name}-search"
            return download(f"{name}.zip", profile_zip(name, found.items()), "application/zip")
        if wants_csv(request):
            return _csv(scope, found, _view(request))
        context.update(found=found, page=_page(request, found))
    except (QueryError, LimitError) as error:
        return render(
            request, "annotating/corpus/search.html", {**context, "fault": error}, status=400
        )
    return render(request, "annotating/corpus/search.html", context)


def _from_form(request: HttpRequest, scope: WebScope) -> HttpResponse:
    """The form for newcomers leads to the fingerprint that it stands for, so that they learn it."""
    given = {key: request.GET.get(key, "")[:200] for key in ("predicate", *_FORM_ROLES)}
    if not "".join(given.values()).strip():
        return redirect(scope.url("sentences"))
    query = predicates_of(scope.snapshot).fingerprint(given.pop("predicate"), given)
    return redirect(scope.url("sentences", {"q": query}))


def _view(request: HttpRequest) -> str:
    """A grouping, `analyses`, or nothing for the concordance."""
    group = request.GET.get("group", "")
    return group if group in (*GROUPINGS, "analyses") else ""


def _page(request: HttpRequest, found: "Found") -> object:
    view = _view(request)
    if view == "analyses":
        return found.analyses(window_of(request, 12))
    window = window_of(request, 50)
    if view:
        return found.groups(view, window)
    return Page(len(found.matches), list(found.lines(window)), window)


def _csv(scope: WebScope, found: "Found", view: str) -> HttpResponse:
    name = f"{scope.name}-{view or 'concordance'}"
    if view == "analyses":
        trees = found.analyses(EVERYTHING).items
        return csv_response(
            name,
            ("analysis", "matches", "constituent", "profile", "id", "example"),
            ((t.bracketed, t.count, t.constituent, t.profile, t.id, t.text) for t in trees),
        )
    if view:
        groups = found.groups(view, EVERYTHING).items
        rows = ((" ".join(group.values), group.matches, group.sentences) for group in groups)
        return csv_response(name, (view, "matches", "sentences"), rows)
    if len(found.matches) > CSV_MATCHES:
        message = _("A download may have at most %(most)s matches. Narrow the query.")
        raise LimitError(message % {"most": f"{CSV_MATCHES:,}"})
    has_rules = found.matches.nodes is not None
    header = ("profile", "id", "left", "match", "right", "entries", "types")
    return csv_response(
        name,
        (*header, "rule") if has_rules else header,
        (
            (
                *(line.profile, line.id),
                *(line.text[: line.span.start], line.keyword, line.text[line.span.end :]),
                *(" ".join(line.entries), " ".join(line.types)),
                *([line.rule] if has_rules else []),
            )
            for line in found.lines(EVERYTHING)
        ),
    )
