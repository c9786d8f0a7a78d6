"""The parse page, with the structures of its nodes and its downloads."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from lextypedb.reference.parse.inspection import Inspection, inspect, node_sign
from lextypedb.reference.parse.items import pending_entries
from lextypedb.reference.parse.question import Decision, Question, read_decisions
from lextypedb.reference.parse.ranking.index import train_in_background
from lextypedb.reference.parse.service import (
    BusyError,
    StoppedError,
    TrialEntry,
    prepare_parser,
    run_job,
)
from lextypedb.reference.parse.starters import starting_sentences
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.sentences.analysis import Analysis
from lextypedb.reference.sentences.figures import VIEWS, figure_of
from lextypedb.reference.sentences.links import PageLinks
from lextypedb.reference.sentences.views import (
    figure_download,
    node_notes,
    node_page,
    numbers_in,
    stretches_of,
)
from lextypedb.web.access import is_logged_in
from lextypedb.web.areas import fill_sections
from lextypedb.web.failures import RETRY_SECONDS
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv
from lextypes.errors import NotFoundError, QueryError
from lextypes.spelling import fold_name
from treebank.queries.sentences import Sentence
from treebank.trees import read_tree

_TEMPLATE = "reference/parse/parse.html"
_MOST_SUGGESTED = 5


@dataclass(frozen=True)
class _Address:
    """This page's address, with some of its parameters changed. An empty value drops one."""

    scope: WebScope
    question: Question
    pending: bool

    def __call__(self, **changes: object) -> str:
        asked = self.question
        query = {
            "text": asked.text,
            "pending": int(self.pending),
            "using": asked.using,
            "yes": [each.key for each in asked.decisions if each.wanted],
            "no": [each.key for each in asked.decisions if not each.wanted],
            "offset": asked.rank,
            "phrase": asked.phrase,
            "model": "quick" if asked.quick else "",
        }
        return self.scope.url("parse", {key: v for key, v in (query | changes).items() if v})

    def deciding(self, decision: Decision, wanted: bool | None) -> str:
        """With the decision made one way or the other, or for None, taken back."""
        made = {each.key: each.wanted for each in self.question.decisions} | {decision.key: wanted}
        yes, no = ([key for key in made if made[key] is value] for value in (True, False))
        return self(yes=yes, no=no, offset=0)


def parse(request: HttpRequest, scope: WebScope) -> HttpResponse:
    changes = pending_entries(scope)
    pending = request.GET.get("pending", "").lower() in ("1", "true", "on")
    question = _question(request, changes if pending else ())
    address = _Address(scope, question, pending)
    context: dict[str, Any] = {
        "scope": scope,
        "question": question,
        "address": address,
        "changes": len(changes),
        "pending": pending,
    }
    if not question.text or not can_run(scope.snapshot):
        prepare_parser(scope.snapshot)
        context |= {"starters": starting_sentences(scope.snapshot), "without_json": True}
        return render(request, _TEMPLATE, context)
    run = partial(run_job, scope.snapshot, anonymous=not is_logged_in(request))
    if "node" in request.GET:
        derivation, sign = run(node_sign, question, next(iter(numbers_in(request, "node")), 0) - 1)
        tree = read_tree(derivation, question.text)
        return node_page(request, scope, tree, question.text, address, sign=sign)
    if wants_csv(request):
        return _attempts_table(run(inspect, question))
    if request.GET.get("format"):
        return _one_figure(request, run(inspect, question, False), address)
    try:
        found = run(inspect, question)
    except StoppedError as error:
        found = Inspection("limit", str(error))
    except (BusyError, QueryError) as error:
        # The form stays, with what was typed.
        is_busy = isinstance(error, BusyError)
        context |= {"refusal": str(error), "is_busy": is_busy}
        response = render(request, _TEMPLATE, context, status=503 if is_busy else 400)
        if is_busy:
            response["Retry-After"] = str(RETRY_SECONDS)
        return response
    is_quick = found.model == "quick" and found.total.number > 1
    if is_quick and train_in_background(scope.snapshot):
        address = replace(address, question=replace(question, quick=True))
        context |= {"address": address, "is_training": True}
    return render(request, _TEMPLATE, context | _answer(found, address))


def _question(request: HttpRequest, entries: tuple[TrialEntry, ...]) -> Question:
    given = request.GET
    return Question(
        given.get("text", "").strip(),
        entries,
        fold_name(given.get("using", "").strip()),
        read_decisions(given.getlist("yes"), True) + read_decisions(given.getlist("no"), False),
        next(iter(numbers_in(request, "offset")), 0),
        **{key: given.get(key, "") for key in ("phrase", "left", "right", "rule")},
        quick=given.get("model") == "quick",
    )


def _analysis(found: Inspection, address: _Address) -> Analysis:
    results = (found.result,) if found.result else ()
    return Analysis(address.scope, Sentence(0, address.question.text, results=results))


def _answer(found: Inspection, address: _Address) -> dict[str, object]:
    scope, analysis = address.scope, _analysis(found, address)
    links, nodes = PageLinks(scope), node_notes(address)
    absent = {"tree": not found.result or not found.result.tree}
    absent |= dict.fromkeys(("mrs", "dmrs", "eds"), not found.result or not found.result.mrs)
    views = [view for view in VIEWS.values() if found.result and not absent.get(view.id)]
    return {
        "found": found,
        "item": analysis.sentence,
        "stretches": stretches_of(analysis, list(found.marks)),
        "figures": [figure_of(analysis, view, links, (), found.marks, nodes) for view in views],
        "suggestions": {
            word: fill_sections(scope, "unknown-word", word)
            for word in found.unknown[:_MOST_SUGGESTED]
            if found.status != "parsed"
        },
    }


def _attempts_table(found: Inspection) -> HttpResponse:
    rows = (
        (each.name, *each.clash.cells) if each.clash else (each.name, "", "", "", "")
        for each in (found.diagnosis.attempts if found.diagnosis else ())
    )
    return csv_response("clashes", ("rule", "daughter", "path", "first", "second"), rows)


def _one_figure(request: HttpRequest, found: Inspection, address: _Address) -> HttpResponse:
    """A download, or a figure that the page's script has folded."""
    view, kind = VIEWS.get(request.GET.get("view") or "derivation"), request.GET["format"]
    if view is None:
        raise QueryError(_("The views are: %(names)s.") % {"names": ", ".join(VIEWS)})
    if not found.result:
        raise NotFoundError(found.limit or _("The sentence has no such reading."))
    scope, analysis, folded = address.scope, _analysis(found, address), numbers_in(request, "fold")
    if kind == "figure":
        figure = figure_of(
            analysis, view, PageLinks(scope), folded, found.marks, node_notes(address)
        )
        context = {"scope": scope, "item": analysis.sentence, "address": address}
        template = "reference/sentences/_figure.html"
        return render(request, template, {**context, "figure": figure, "folded": folded})
    links = PageLinks(scope, f"{request.scheme}://{request.get_host()}")
    figure = figure_of(analysis, view, links, folded, found.marks)
    name = f"{scope.name}-reading-{address.question.rank + 1}-{view.id}"
    return figure_download(figure, kind, analysis.sentence.text, name)
