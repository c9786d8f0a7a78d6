"""Types for a new word, and entries whose type looks wrong."""

from collections.abc import Mapping, Sequence

from django.http import HttpRequest, HttpResponse

from crosslinks.queries.disagreements import disagreements
from crosslinks.queries.links import TypeLink
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.dictionaries.views.parameters import checked_word
from lextypedb.dictionaries.views.rendering import dictionary_page
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of


def suggestions(request: HttpRequest, scope: WebScope) -> HttpResponse:
    # These load NumPy, which most pages do without.
    from crosslinks.suggestions.suggest import suggest
    from lextypedb.dictionaries.classifier_index import kept_classifier

    word = checked_word(request.GET.get("word", ""))
    found = suggest(scope.snapshot, word, kept_classifier, verdicts=all_verdicts(scope))
    if wants_csv(request):
        rows = (
            [c.type, round(c.score, 4), c.tdl, "; ".join(map(_described, c.links))]
            for c in found.candidates
        )
        return csv_response("suggestions", ("type", "score", "tdl", "links"), rows)
    return dictionary_page(request, scope, "suggest", found=found)


def doubtful_entries(request: HttpRequest, scope: WebScope) -> HttpResponse:
    name = request.GET.get("type", "")
    found = disagreements(scope.snapshot, all_verdicts(scope), name)
    if wants_csv(request):
        header = ("entry", "word", "type", "tokens", "found", "expected")
        rows = (
            [d.entry, d.word, d.type, d.tokens, _flat(d.found), _flat(d.expected)] for d in found
        )
        return csv_response(f"{scope.name}-disagreements", header, rows)
    page = page_of(found, window_of(request, 50))
    return dictionary_page(request, scope, "disagreements", page=page, type_name=name)


def _flat(parts: Mapping[str, Sequence[str]]) -> str:
    return "; ".join(f"{dictionary}: {', '.join(names)}" for dictionary, names in parts.items())


def _described(link: TypeLink) -> str:
    return f"{link.dictionary}: {link.pos} ({link.sureness})"
