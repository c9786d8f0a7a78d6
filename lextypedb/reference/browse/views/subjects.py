"""The page of a type, rule, entry or instance, put together from the sections of every area."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lexicon.confusions import confusable_with
from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.browse.notes import notes_on
from lextypedb.web.access import may
from lextypedb.web.areas import all_areas, fill_sections
from lextypedb.web.kept_pages import keepable
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv
from lextypes.models import Definition
from lextypes.summaries import opening_sentence
from wiki.discussion import discussion_of, overlay
from wiki.subjects import Subject


def page_kind(subject: Subject) -> str:
    return (
        "lexical-type" if isinstance(subject, Definition) and subject.is_lexical else subject.kind
    )


@keepable
def subject_page(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    subject = find_subject(scope, kind, name)
    shown_as = page_kind(subject)
    filled = fill_sections(scope, shown_as, subject)
    for each in filled if wants_csv(request) else ():
        if each.section.table and each.section.id == request.GET.get("section"):
            header, *rows = each.section.table(each.data)
            return csv_response(f"{subject.name}-{each.section.id}", list(map(str, header)), rows)
    actions = [each for area in all_areas() for each in area.actions if shown_as in each.kinds]
    context = {
        "scope": scope,
        "subject": subject,
        "page_kind": shown_as,
        "discussion": overlay(subject, notes_on(scope, subject)),
        "confusable": confusable_with(scope.snapshot, subject.name)
        if shown_as == "lexical-type"
        else [],
        "filled": filled,
        "actions": [
            (action.label, address)
            for action in sorted(actions, key=lambda action: action.order)
            if (not action.role or may(request, action.role))
            and (address := action.url(scope, subject))
        ],
    }
    return render(request, "reference/browse/subject.html", context)


@keepable
def preview(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    """The fragment that is shown while a link to the page is hovered."""
    subject = find_subject(scope, kind, name)
    discussion = discussion_of(scope, subject)
    context = {
        "scope": scope,
        "subject": subject,
        "discussion": discussion,
        "summary": opening_sentence(discussion.definition),
    }
    return render(request, "reference/browse/preview.html", context)
