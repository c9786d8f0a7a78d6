from django.http import HttpRequest, HttpResponse
from django.urls import path

from lextypedb.site.publishing.docs_json import docs_text
from lextypedb.web.areas import Area
from lextypedb.web.scope import WebScope


def docs_json(request: HttpRequest, scope: WebScope) -> HttpResponse:
    # A treebanking tool fetches this from a page of its own origin.
    headers = {} if scope.grammar.private else {"Access-Control-Allow-Origin": "*"}
    return HttpResponse(docs_text(scope), content_type="application/json", headers=headers)


AREA = Area(grammar_routes=[path("docs.json", docs_json, name="docs-json")])
