"""Outcomes for the pages that show examples, and the check of one example for their script."""

import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import get_args

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.running.availability import can_run
from lextypedb.web.access import is_logged_in
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import is_copy
from lextypedb.writing.examples.checking import try_one, try_rest_in_background
from lextypedb.writing.examples.listing import with_outcome
from lextypedb.writing.examples.notation import sentence_of
from lextypedb.writing.examples.outcomes import CheckedExample
from lextypedb.writing.examples.store import add_trials
from lextypes.docstrings import Example, Judgement
from lextypes.errors import LextypedbError, QueryError
from lextypes.models import Kind
from wiki.discussion import discussion_of
from wiki.references import Target
from wiki.subjects import Subject, target_of

_JUDGEMENTS: dict[str, Judgement] = {each: each for each in get_args(Judgement)}
_PREVIEW_SECONDS = 15
_WAIT_SECONDS = 10


def check(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    """A piece of a page. The trial is kept if the example is a saved one, and not just typed."""
    subject = find_subject(scope, kind, name)
    example = _example(request.GET)
    saved = next(
        (e for e in discussion_of(scope, subject).examples if e.text == example.text), None
    )
    found = with_outcome(scope.snapshot, target_of(subject), example)
    if not found.trial and can_run(scope.snapshot):
        trial = try_one(scope.snapshot, found.case, not is_logged_in(request), _WAIT_SECONDS)
        found = replace(found, trial=trial)
        if saved:
            add_trials(scope.snapshot, {found.case: trial})
    context = {"scope": scope, "found": found, "saved": saved if "glossed" in request.GET else None}
    return render(request, "writing/examples/checked.html", context)


def shown_example(
    request: HttpRequest, scope: WebScope, kind: str, name: str, example: Example
) -> CheckedExample:
    """With its outcome if that is known. If not, the grammar's examples are started on."""
    found = with_outcome(scope.snapshot, Target(name, kind), example)
    if not found.trial and not is_copy(request):
        try_rest_in_background(scope.snapshot)
    return found


def drafted_examples(
    request: HttpRequest, scope: WebScope, subject: Subject, rows: Iterable[Mapping[str, str]]
) -> list[CheckedExample]:
    """For the editor's rows. A preview parses the new ones, for as long as a page may take."""
    found = [with_outcome(scope.snapshot, target_of(subject), _row(row)) for row in rows]
    if "preview" in request.POST and can_run(scope.snapshot):
        deadline = time.monotonic() + _PREVIEW_SECONDS
        # Whatever the parser's trouble, the draft must be shown.
        with suppress(LextypedbError):
            for place, each in enumerate(found):
                if each.text and not each.trial and time.monotonic() < deadline:
                    found[place] = replace(each, trial=try_one(scope.snapshot, each.case))
    return found


def parse_link(scope: WebScope, found: CheckedExample) -> str:
    """To the readings that use the name. With none, to the others, or to why there is no parse."""
    trial = found.trial
    query = {"text": trial.sentence if trial else sentence_of(found.text)}
    if trial and trial.status == "used" and found.kind != Kind.INSTANCE:
        query["using"] = found.name
    return scope.url("parse", query)


def _row(row: Mapping[str, str]) -> Example:
    return Example(row.get("text", "").strip(), _JUDGEMENTS.get(row.get("judgement", ""), "good"))


def _example(query: Mapping[str, str]) -> Example:
    example = _row(query)
    if not example.text:
        raise QueryError(_("Give the example as ?text=."))
    return example
