"""The parts of an address, and the one gate through which every page of a grammar is reached."""

import functools
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.urls import URLPattern, register_converter
from django.urls.converters import StringConverter

from lextypedb.runtime.scope import GRAMMAR_REFERENCE
from lextypedb.web.access import scope_for
from lextypedb.web.kept_pages import kept_or_drawn
from lextypedb.web.scope import KIND_OF_PATH, PATH_OF_KIND

View = Callable[..., HttpResponseBase]


class GrammarConverter(StringConverter):
    regex = GRAMMAR_REFERENCE


class KindConverter(StringConverter):
    """`entries` in the address, `entry` in the code."""

    regex = "|".join(PATH_OF_KIND.values())

    def to_python(self, value: str) -> str:
        return KIND_OF_PATH[value]

    def to_url(self, value: str) -> str:
        return PATH_OF_KIND[value]


register_converter(GrammarConverter, "grammar")
register_converter(KindConverter, "kind")


def scoped(route: URLPattern) -> URLPattern:
    """The route with its view given a `WebScope`, which a private grammar refuses to strangers."""
    view: View = route.callback

    @functools.wraps(view)
    def with_scope(request: HttpRequest, grammar: str, **parts: Any) -> HttpResponseBase:
        scope = scope_for(request, grammar)
        request.scope = scope  # type: ignore[attr-defined]
        return view(request, scope, **parts)

    @functools.wraps(view)
    def with_keeping(request: HttpRequest, **parts: Any) -> HttpResponseBase:
        return kept_or_drawn(request, lambda: with_scope(request, **parts))

    callback = with_keeping if getattr(view, "is_keepable", False) else with_scope
    return URLPattern(route.pattern, callback, route.default_args, route.name)
