"""The JSON API, put together from the routers of the site's areas."""

import importlib
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase
from ninja.renderers import JSONRenderer

from lextypedb import __version__
from lextypedb.web.areas import packages_with
from lextypedb.web.failures import EXPECTED, answer_failure


class Docs(DocsBase):
    """Swagger UI with no inline script and nothing from another host."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **parts: Any) -> HttpResponse:
        return render(request, "web/api_docs.html", {"spec": self.get_openapi_url(api, parts)})


class Renderer(JSONRenderer):
    json_dumps_params = {"ensure_ascii": False}


api = NinjaAPI(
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
for package in packages_with("api"):
    api.add_router("", importlib.import_module(f"{package}.api").router)
