"""Growing the lexicon: types for a new word, words that are missing, entries that look wrong."""

from collections.abc import Mapping, Sequence

from django.http import HttpRequest, HttpResponse

from crosslinks.queries.coverage import missing_counts
from crosslinks.queries.dictionaries import find_pos
from crosslinks.queries.disagreements import disagreements
from crosslinks.queries.word_sets import missing_words
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.dictionaries.views.downloads import CREDIT_COLUMNS, credit_of
from lextypedb.dictionaries.views.parameters import checked_word, chosen_dictionary
from lextypedb.dictionaries.views.rendering import hub_page
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of


def suggestions(request: HttpRequest, scope: WebScope) -> HttpResponse:
    # These load NumPy, which no other page of the hub needs.
    from crosslinks.suggestions.suggest import suggest
    from lextypedb.dictionaries.classifier_index import kept_classifier

    found = suggest(scope.snapshot, checked_word(request.GET.get("word", "")), kept_classifier)
    if wants_csv(request):
        rows = ([each.type, round(each.score, 4), each.tdl] for each in found.candidates)
        return csv_response("suggestions", ("type", "score", "tdl"), rows)
    return hub_page(request, scope, "suggest", found=found)


def missing(request: HttpRequest, scope: WebScope) -> HttpResponse:
    dictionary = chosen_dictionary(scope, request.GET.get("dictionary", ""))
    if dictionary is None:
        return hub_page(request, scope, "missing_words")
    name = request.GET.get("pos", "")
    pos = find_pos(dictionary, name) if name else None
    page = missing_words(scope.snapshot, dictionary, pos, window_of(request))
    if wants_csv(request):
        header = ("word", "pos", "readings", "gloss", *CREDIT_COLUMNS)
        rows = (
            [w.word, " ".join(w.pos), " ".join(w.readings), w.gloss, *credit_of(dictionary)]
            for w in page.items
        )
        return csv_response(f"{scope.name}-lacks-{dictionary}", header, rows)
    counts = missing_counts(scope.snapshot, dictionary)
    parts = [{"name": name, "words": count} for name, count in counts.items()]
    return hub_page(
        request, scope, "missing_words", dictionary=dictionary, parts=parts, pos=pos, page=page
    )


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
    return hub_page(request, scope, "disagreements", page=page, type_name=name)


def _flat(parts: Mapping[str, Sequence[str]]) -> str:
    return "; ".join(f"{dictionary}: {', '.join(names)}" for dictionary, names in parts.items())
