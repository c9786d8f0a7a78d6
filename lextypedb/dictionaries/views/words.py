"""Looking words up in the grammar and in every dictionary at once."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from crosslinks.queries.cross_lookup import MOST_WORDS, cross_lookup, look_up_list
from crosslinks.readers.word_list import UPLOAD_BYTES, pasted_words, uploaded_words
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.dictionaries.views.downloads import reports_csv
from lextypedb.dictionaries.views.parameters import checked_word
from lextypedb.dictionaries.views.rendering import hub_page
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import wants_csv, window_of
from lextypes.paging import page_of
from lextypes.translating import translating_errors


def one_word(request: HttpRequest, scope: WebScope) -> HttpResponse:
    word = checked_word(request.GET.get("word", ""))
    reports = cross_lookup(scope.snapshot, word, all_verdicts(scope))
    if wants_csv(request):
        return reports_csv(scope, reports)
    page = page_of(reports, window_of(request, 10))
    return hub_page(request, scope, "cross_lookup", word=word, page=page)


# It is posted only because a list is long; it changes nothing.
@csrf_exempt
def word_list(request: HttpRequest, scope: WebScope) -> HttpResponse:
    given = request.POST if request.method == "POST" else request.GET
    if upload := request.FILES.get("file"):
        with translating_errors():
            words = uploaded_words(upload.read(UPLOAD_BYTES + 1), upload.name or "")
    else:
        words = pasted_words(given.get("words", ""))
    reports = look_up_list(scope.snapshot, list(map(checked_word, words)), all_verdicts(scope))
    if given.get("format") == "csv":
        return reports_csv(scope, reports)
    return hub_page(request, scope, "word_list", words=words, reports=reports, most=MOST_WORDS)
