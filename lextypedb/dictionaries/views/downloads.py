"""Tables as files. Each row that holds a dictionary's data carries its credit."""

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from django.http import HttpResponse

from crosslinks.models import Dictionary
from crosslinks.queries.cross_lookup import WordReport
from crosslinks.queries.links import TypeLink
from crosslinks.queries.word_sets import MissingWord
from lextypedb.runtime.scope import Scope
from lextypedb.web.tables import csv_response, download

if TYPE_CHECKING:
    from lextypedb.dictionaries.worklist.items import WorkItem

CREDIT_COLUMNS = ("credit", "licence")
_LINK_COLUMNS = (
    *("type", "dictionary", "pos", "dice", "shared", "type_coverage", "pos_coverage"),
    *("proposed", "pooled", "status", "note"),
)
_EVIDENCE_COLUMNS = ("sureness", "ground", "cited", "tokens", "type_tokens")


def credit_of(dictionary: Dictionary) -> tuple[str, str]:
    return dictionary.credit, dictionary.licence


def links_csv(scope: Scope, links: Sequence[TypeLink]) -> HttpResponse:
    credits = {d.name: credit_of(d) for d in Dictionary.objects.of_language(scope.snapshot)}
    rows = (
        [
            *_fields(link, _LINK_COLUMNS).values(),
            *credits.get(link.dictionary, ("", "")),
            *_fields(link, _EVIDENCE_COLUMNS).values(),
        ]
        for link in links
    )
    header = (*_LINK_COLUMNS, *CREDIT_COLUMNS, *_EVIDENCE_COLUMNS)
    return csv_response(f"{scope.name}-mappings", header, rows)


def links_json(scope: Scope, links: Sequence[TypeLink]) -> HttpResponse:
    whole = {
        "count": len(links),
        "items": [_fields(link, _LINK_COLUMNS + _EVIDENCE_COLUMNS) for link in links],
        "credits": [
            {"name": each.name, "credit": each.credit, "licence": each.licence}
            for each in Dictionary.objects.of_language(scope.snapshot)
        ],
    }
    text = json.dumps(whole, ensure_ascii=False, indent=1)
    return download(f"{scope.name}-mappings.json", text, "application/json")


def reports_csv(
    scope: Scope, reports: Sequence[WordReport], notes: Sequence[str] = ()
) -> HttpResponse:
    """Notes on how a list was read go into a last column, of the first row."""
    header: tuple[str, ...] = (
        *("query", "word", "match", "lexical_types", "dictionary", "pos", "readings", "gloss"),
        *("agrees_with", *CREDIT_COLUMNS, "sureness"),
    )
    rows = _report_rows(reports)
    if notes:
        header += ("note",)
        rows = ((*row, "" if place else " ".join(notes)) for place, row in enumerate(rows))
    return csv_response(f"{scope.name}-words", header, rows)


def missing_csv(scope: Scope, dictionary: Dictionary, words: Iterable[MissingWord]) -> HttpResponse:
    header = ("word", "pos", "readings", "gloss", *CREDIT_COLUMNS)
    rows = (
        [w.word, " ".join(w.pos), " ".join(w.readings), w.gloss, *credit_of(dictionary)]
        for w in words
    )
    return csv_response(f"{scope.name}-lacks-{dictionary}", header, rows)


def worklist_csv(scope: Scope, items: Sequence["WorkItem"]) -> HttpResponse:
    """It holds nothing of a dictionary's but the name of a part of speech."""
    header = ("word", "count", "kind", "beside", "type", "pos", "forms", "sentence")
    rows = (
        [
            *(item.word, item.count, item.kind, " ".join(entry.name for entry in item.beside)),
            *(item.type, " ".join(item.pos), ", ".join(item.forms)),
            item.sentences[0].text if item.sentences else "",
        ]
        for item in items
    )
    return csv_response(f"{scope.name}-worklist", header, rows)


def _fields(link: TypeLink, columns: Sequence[str]) -> dict[str, object]:
    values = {column: getattr(link, column) for column in columns}
    # Four significant digits, as a small type beside a large class has a tiny coefficient.
    return {k: float(f"{v:.4g}") if isinstance(v, float) else v for k, v in values.items()}


def _report_rows(reports: Sequence[WordReport]) -> Iterator[Sequence[object]]:
    for report in reports:
        start = report.query, report.word, report.match, " ".join(t.name for t in report.types)
        for found in report.dictionaries:
            said = found.dictionary, found.pos, " ".join(found.readings), found.gloss
            sureness = " ".join(f"{name}:{level}" for name, level in found.sureness.items())
            yield *start, *said, " ".join(found.agrees_with), found.credit, found.licence, sureness
        if not report.dictionaries:
            yield *start, *[""] * 8
