"""The list of topics, a topic's page, and the section on each member's page."""

import re

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse.written import descriptions_of
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypedb.writing.discussion.prose import prose
from lextypedb.writing.topics.members import best_examples, member_table
from lextypedb.writing.topics.membership import find_topic, topics_with
from lextypedb.writing.topics.sentence_lists import sentence_list, sentence_lists_if_ready
from lextypedb.writing.topics.summaries import topic_summaries
from lextypedb.writing.topics.topic import Topic, all_topics
from lextypedb.writing.topics.word_checks import check_words
from lextypedb.writing.topics.word_table import word_table
from lextypes.models import Definition
from lextypes.paging import EVERYTHING, page_of

MEMBERS_ON_A_PAGE = 150
_NUMBER = re.compile("[0-9]{1,3}")


def topic_list(request: HttpRequest, scope: WebScope) -> HttpResponse:
    summaries = topic_summaries(scope)
    page = page_of(summaries, window_of(request))
    if wants_csv(request):
        rows = ((each.name, each.title, each.members) for each in page.items)
        return csv_response(f"{scope.name}-topics", ["name", "title", "members"], rows)
    live = {each.name for each in summaries}
    unmatched = [topic for topic in all_topics(scope.name) if topic.name not in live]
    context = {"scope": scope, "page": page, "unmatched": unmatched}
    return render(request, "writing/topics/list.html", context)


def topic_page(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    topic = find_topic(scope.snapshot, name)
    if wants_csv(request):
        return _download(scope, topic, request.GET.get("table", ""))
    snapshot, fields = scope.snapshot, topic.fields
    table = member_table(snapshot, fields)
    page = page_of(table.members, window_of(request, MEMBERS_ON_A_PAGE))
    names = tuple(member.name for member in page.items)
    context = {
        "scope": scope,
        "topic": topic,
        "text": prose(scope, fields.text),
        "table": table,
        "page": page,
        "descriptions": descriptions_of(scope, names),
        "examples": best_examples(snapshot, names),
        "words": word_table(snapshot, fields.selection) if fields.word_table else None,
        "checks": check_words(snapshot, fields.checks),
        "lists": sentence_lists_if_ready(snapshot, fields),
    }
    return render(request, "writing/topics/topic.html", context)


def sentences_page(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    topic, word = find_topic(scope.snapshot, name), request.GET.get("word", "")
    number = request.GET.get("list", "1")
    found = sentence_list(
        scope.snapshot, topic.fields, int(number) if _NUMBER.fullmatch(number) else 0
    )
    if wants_csv(request):
        rows = (
            (
                s.profile,
                s.id,
                s.text,
                " ".join(p.text for p in s.segments if p.marked),
                s.translation,
            )
            for s in found.page(scope.snapshot, EVERYTHING, word).items
        )
        header = ["profile", "id", "text", "marked", "translation"]
        return csv_response(f"{scope.name}-{topic.name}-sentences", header, rows)
    page = found.page(scope.snapshot, window_of(request), word)
    context = {"scope": scope, "topic": topic, "list": found, "word": word, "page": page}
    return render(request, "writing/topics/sentences.html", context)


def topics_section(scope: Scope, subject: Definition) -> list[tuple[Topic, str]] | None:
    return topics_with(scope.snapshot, subject.name) or None


def _download(scope: Scope, topic: Topic, which: str) -> HttpResponse:
    name = f"{scope.name}-{topic.name}"
    if which == "words":
        by_type = word_table(scope.snapshot, topic.fields.selection).tokens
        pairs = ((word, t, n) for t in sorted(by_type) for word, n in by_type[t].items())
        return csv_response(f"{name}-words", ["word", "type", "tokens"], pairs)
    if which == "checks":
        rows = (
            (each.word, each.path, " ".join(each.expected), each.verdict, *entry)
            for each in check_words(scope.snapshot, topic.fields.checks)
            for entry in [(e.name, e.type, e.value) for e in each.entries] or [("", "", "")]
        )
        header = ["word", "path", "expected", "verdict", "entry", "type", "value"]
        return csv_response(f"{name}-checks", header, rows)
    table = member_table(scope.snapshot, topic.fields)
    paths = [column.path for column in table.columns]
    return csv_response(
        name,
        ["name", "group", *paths, "entries", "tokens", "sentences"],
        (
            (m.name, m.group, *m.values.values(), m.entries, m.tokens, m.sentences)
            for m in table.members
        ),
    )
