"""A name's sentences, and a lexical type's homonyms, paged to their ends."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lexicon.confusions import confusable_with
from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.browse.usage import inherited_usage, sentences_of, shared_words
from lextypedb.web.kept_pages import keepable
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_of, csv_response, wants_csv, window_of
from lextypes.models import Kind
from lextypes.paging import page_of
from treebank.queries.examples import Example
from wiki.discussion import discussion_of


@keepable
def examples_page(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    subject = find_subject(scope, kind, name)
    page = sentences_of(scope, subject, window_of(request, 30))
    if wants_csv(request):
        rows = (
            (each.profile, each.id, each.text, each.translation, _marked(each))
            for each in page.items
        )
        header = ("profile", "id", "text", "translation", "match")
        return csv_response(f"{scope.name}-{subject.name}-examples", header, rows)
    context = {"scope": scope, "subject": subject, "page": page}
    return render(request, "reference/browse/examples.html", context)


def _marked(example: Example) -> str:
    return " … ".join(segment.text for segment in example.segments if segment.marked)


def used_below_page(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    subject = find_subject(scope, Kind.TYPE, name)
    below = inherited_usage(scope, subject)
    page = page_of(below.members if below else (), window_of(request))
    if wants_csv(request):
        header = ["kind", "name", "tokens", "sentences"]
        return csv_of(f"{scope.name}-{subject.name}-below", header, page.items)
    context = {"scope": scope, "subject": subject, "page": page}
    return render(request, "reference/browse/used_below.html", context)


def confusable_page(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    subject = find_subject(scope, Kind.TYPE, name)
    page = page_of(confusable_with(scope.snapshot, subject.name), window_of(request, 50))
    if wants_csv(request):
        rows = (
            (o.type, o.contested, o.decisions, len(o.words), "; ".join(o.words)) for o in page.items
        )
        header = ("type", "contested_tokens", "decisions", "shared", "words")
        return csv_response(f"{scope.name}-{subject.name}-confusable", header, rows)
    context = {
        "scope": scope,
        "subject": subject,
        "page": page,
        "discussion": discussion_of(scope, subject),
    }
    return render(request, "reference/browse/confusable.html", context)


def shared_words_page(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    subject = find_subject(scope, Kind.TYPE, name)
    other = find_subject(scope, Kind.TYPE, request.GET.get("with", ""))
    page = page_of(shared_words(scope, subject.name, other.name), window_of(request, 500))
    if wants_csv(request):
        return csv_response(f"{subject.name}-{other.name}", ["word"], ([w] for w in page.items))
    context = {"scope": scope, "subject": subject, "other": other, "page": page}
    return render(request, "reference/browse/shared_words.html", context)
