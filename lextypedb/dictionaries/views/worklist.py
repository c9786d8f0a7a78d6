"""The worklist of missing words: from the treebank, a text or a dictionary."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from crosslinks.queries.coverage import missing_counts
from crosslinks.queries.dictionaries import find_pos
from crosslinks.readers.word_list import UPLOAD_BYTES, uploaded_text
from lextypedb.dictionaries.forms import RestoreForm, TextForm
from lextypedb.dictionaries.views.downloads import missing_csv, worklist_csv
from lextypedb.dictionaries.views.parameters import chosen_dictionary
from lextypedb.dictionaries.views.rendering import dictionary_page
from lextypedb.dictionaries.worklist.dismissals import dismissed_words, set_dismissed
from lextypedb.web.access import require
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.errors import LimitError
from lextypes.paging import EVERYTHING, Page, Window, page_of
from lextypes.translating import translated, translating_errors
from wiki.models import Role

ROWS = 50


def missing(request: HttpRequest, scope: WebScope) -> HttpResponse:
    """With no source named, the page opens with the treebank's words, if it has any."""
    # This loads NumPy, which most pages do without.
    from lextypedb.dictionaries.worklist.lists import worklist

    source = request.GET.get("source", "")
    if source == "dismissed":
        return _dismissed(request, scope)
    is_unnamed = not (request.GET.get("dictionary") or request.GET.get("pos") or wants_csv(request))
    if source == "treebank" or is_unnamed:
        window = window_of(request, ROWS)
        found = worklist(scope, None, window)
        if wants_csv(request):
            return worklist_csv(scope, found.items)
        if found.count or source or not chosen_dictionary(scope, ""):
            page = Page(found.count, found.items, window)
            return dictionary_page(request, scope, "worklist/treebank", page=page, items=page.items)
    return _of_dictionary(request, scope)


def _of_dictionary(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.dictionaries.worklist.lists import (
        as_work_items,
        dictionary_words,
        each_dictionary_word,
    )

    dictionary = chosen_dictionary(scope, request.GET.get("dictionary", ""))
    if dictionary is None:
        return worklist_csv(scope, []) if wants_csv(request) else redirect(scope.url("text-words"))
    name = request.GET.get("pos", "")
    pos = find_pos(dictionary, name) if name else None
    if wants_csv(request):
        return missing_csv(scope, dictionary, each_dictionary_word(scope, dictionary, pos))
    page = dictionary_words(scope, dictionary, pos, window_of(request, ROWS))
    counts = missing_counts(scope.snapshot, dictionary)
    return dictionary_page(
        request,
        scope,
        "worklist/dictionary",
        dictionary=dictionary,
        parts=[{"name": name, "words": count} for name, count in counts.items()],
        pos=pos,
        page=page,
        items=as_work_items(scope, page.items),
    )


# It is posted only because a text is long; it changes nothing.
@csrf_exempt
def of_text(request: HttpRequest, scope: WebScope) -> HttpResponse:
    from lextypedb.dictionaries.worklist.from_text import ON_A_PAGE
    from lextypedb.dictionaries.worklist.lists import worklist

    given = TextForm(request.POST or request.GET, request.FILES).values()
    text, notes = given["text"], list[str]()
    if upload := given["file"]:
        if upload.size > UPLOAD_BYTES:
            raise LimitError(_("%(file)s is past the limit of 1 MB.") % {"file": upload.name})
        with translating_errors():
            text = uploaded_text(
                upload.read(), upload.name, scope.language, given["encoding"], notes
            )
    if given["format"] == "csv":
        return worklist_csv(scope, worklist(scope, text, EVERYTHING).items)
    window = Window(ROWS, given["offset"] or 0)
    found = worklist(scope, text, window) if text.strip() else None
    return dictionary_page(
        request,
        scope,
        "worklist/text",
        text=text,
        notes=list(map(translated, notes)),
        found=found,
        window=window,
        most=ON_A_PAGE.characters,
    )


def _dismissed(request: HttpRequest, scope: WebScope) -> HttpResponse:
    page = page_of(dismissed_words(scope), window_of(request, 200))
    if wants_csv(request):
        return csv_response(f"{scope.name}-dismissed", ("word",), ([word] for word in page.items))
    return dictionary_page(request, scope, "worklist/dismissed", page=page)


@require_POST
def restore(request: HttpRequest, scope: WebScope) -> HttpResponse:
    author = require(request, Role.EDITOR).username
    words = set(RestoreForm.posted(request)["word"]).intersection(dismissed_words(scope))
    set_dismissed(scope, sorted(words), False, author)
    return redirect(scope.url("missing-words", {"source": "dismissed"}))
