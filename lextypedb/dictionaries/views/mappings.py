"""The mapping table, the review queue, and the page of one link."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from crosslinks.queries.assessment import assessment_of
from crosslinks.queries.dictionaries import parts_of_speech
from crosslinks.queries.link_detail import link_detail
from crosslinks.queries.link_evidence import link_evidence
from crosslinks.queries.mappings import MappingFilter, mapping_table, review_queue
from lextypedb.dictionaries.addresses import link_url
from lextypedb.dictionaries.forms import VerdictForm
from lextypedb.dictionaries.judging import record_verdict, verdict_document
from lextypedb.dictionaries.review_cards import review_cards
from lextypedb.dictionaries.verdicts import all_verdicts, verdicts_on
from lextypedb.dictionaries.views.downloads import CREDIT_COLUMNS, credit_of, links_csv, links_json
from lextypedb.dictionaries.views.parameters import chosen_dictionary, is_set, link_key
from lextypedb.dictionaries.views.rendering import dictionary_page
from lextypedb.web.access import require
from lextypedb.web.redirects import back
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypes.paging import page_of
from wiki.models import Role

_KEY_FIELDS = ("type", "dictionary", "pos")


def table(request: HttpRequest, scope: WebScope) -> HttpResponse:
    fields = ("dictionary", "status", "q", "type")
    dictionary, status, text, name = (request.GET.get(field, "") for field in fields)
    wanted = MappingFilter(dictionary, status, text, is_set(request, "pooled"), name)
    links = mapping_table(scope.snapshot, wanted, all_verdicts(scope))
    if wants_csv(request):
        return links_csv(scope, links)
    if request.GET.get("format") == "json":
        return links_json(scope, links)
    page = page_of(links, window_of(request, 50))
    return dictionary_page(request, scope, "mappings", page=page, wanted=wanted)


def review(request: HttpRequest, scope: WebScope) -> HttpResponse:
    dictionary, candidates = request.GET.get("dictionary", ""), is_set(request, "candidates")
    links = review_queue(scope.snapshot, dictionary, candidates, all_verdicts(scope))
    if wants_csv(request):
        return links_csv(scope, links)
    page = page_of(links, window_of(request, 20))
    context = {"page": page, "cards": review_cards(scope, page.items), "chosen": dictionary}
    return dictionary_page(request, scope, "review", candidates=candidates, **context)


def link(request: HttpRequest, scope: WebScope) -> HttpResponse:
    """Without a type and a part of speech, a form for choosing them."""
    key = link_key(*(request.GET.get(field, "") for field in _KEY_FIELDS))
    if not key.type or not key.pos:
        dictionary = chosen_dictionary(scope, key.dictionary)
        parts = parts_of_speech(dictionary) if dictionary else []
        return dictionary_page(
            request, scope, "choose_link", key=key, dictionary=dictionary, parts=parts
        )
    detail = link_detail(scope.snapshot, key, verdicts_on(scope, key.type))
    side = request.GET.get("side", "")
    if wants_csv(request):
        rows = ([word, *credit_of(detail.pos.dictionary)] for word in detail.words(side))
        return csv_response(f"{key.type}-{side or 'shared'}", ("word", *CREDIT_COLUMNS), rows)
    return dictionary_page(
        request,
        scope,
        "link",
        detail=detail,
        side=side if side in ("type", "pos", "cited") else "",
        evidence=link_evidence(
            assessment_of(scope.snapshot), key.dictionary, key.type, detail.link.pooled
        ),
        page=page_of(detail.words(side), window_of(request, 300)),
        document=verdict_document(scope, key),
    )


@require_POST
def judge(request: HttpRequest, scope: WebScope) -> HttpResponse:
    editor = require(request, Role.EDITOR)
    posted = VerdictForm.posted(request)
    key = link_key(*(posted[field] for field in _KEY_FIELDS))
    decision, revision = posted["decision"], posted["base_revision"]
    saved = record_verdict(scope, key, decision, posted["note"], editor.username, revision)
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"revision": saved.revision})
    messages.success(request, _("The verdict is saved.") if decision else _("It is withdrawn."))
    return back(request, link_url(scope, key))
