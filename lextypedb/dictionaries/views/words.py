"""Looking words up in the grammar and in every dictionary at once."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from crosslinks.queries.cross_lookup import MOST_WORDS
from crosslinks.readers.word_list import UPLOAD_BYTES, read_pasted, read_uploaded
from lextypedb.dictionaries.forms import WordListForm
from lextypedb.dictionaries.views.downloads import reports_csv
from lextypedb.dictionaries.views.parameters import checked_word
from lextypedb.dictionaries.views.rendering import dictionary_page
from lextypedb.dictionaries.word_lists import look_up_form, look_up_forms
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import wants_csv, window_of
from lextypes.paging import page_of
from lextypes.translating import translated, translating_errors


def one_word(request: HttpRequest, scope: WebScope) -> HttpResponse:
    word = checked_word(request.GET.get("word", ""))
    reports = look_up_form(scope, word)
    if wants_csv(request):
        return reports_csv(scope, reports)
    page = page_of(reports, window_of(request, 10))
    return dictionary_page(request, scope, "cross_lookup", word=word, page=page)


# It is posted only because a list is long; it changes nothing.
@csrf_exempt
def word_list(request: HttpRequest, scope: WebScope) -> HttpResponse:
    given = WordListForm(request.POST or request.GET, request.FILES).values()
    if upload := given["file"]:
        with translating_errors():
            data = upload.read(UPLOAD_BYTES + 1)
            listed = read_uploaded(data, upload.name, scope.language, given["encoding"])
    else:
        listed = read_pasted(given["words"])
    words = list(map(checked_word, listed.words))
    reports = look_up_forms(scope, words)
    notes = list(map(translated, listed.notes))
    if given["format"] == "csv":
        return reports_csv(scope, reports, notes)
    context = {"words": words, "reports": reports, "notes": notes, "most": MOST_WORDS}
    return dictionary_page(request, scope, "word_list", **context)
