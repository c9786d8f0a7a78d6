"""The JSON API, put together from the routers of the site's areas."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase
from ninja.operation import Operation
from ninja.renderers import JSONRenderer

from lextypedb import __version__
from lextypedb.web.areas import area_modules
from lextypedb.web.failures import EXPECTED, answer_failure

_PUBLISHED_NAMES = {
    "dictionaries": "hub",
    "entry_editing": "lexicon_editing",
    "stale_pages": "upkeep",
    "which_type": "analysing",
}


class Docs(DocsBase):
    """Swagger UI with no inline script and nothing from another host."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **parts: Any) -> HttpResponse:
        return render(request, "web/api_docs.html", {"spec": self.get_openapi_url(api, parts)})


class Renderer(JSONRenderer):
    json_dumps_params = {"ensure_ascii": False}


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their methods after this, so it outlasts a move of the code."""
        area = operation.view_func.__module__.split(".")[-2]
        return f"lextypedb_{_PUBLISHED_NAMES.get(area, area)}_api_{operation.view_func.__name__}"


api = Api(
    title="lextypedb",
    version=__version__,
    description="A page at /G/... has its JSON at /api/v1/grammars/G/... "
    "To write, or to read a private grammar, send `Authorization: Bearer TOKEN`.",
    urls_namespace="api",
    docs=Docs(),
    renderer=Renderer(),
)
for kind in EXPECTED:
    api.add_exception_handler(kind, answer_failure)  # type: ignore[arg-type]
for module in area_modules("api"):
    api.add_router("", module.router)
