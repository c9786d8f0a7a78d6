"""The addresses of routes and static files. A page asks for the same few many times over."""

from functools import lru_cache
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.urls import get_script_prefix, reverse

from lextypedb import __version__


def address(route: str, query: dict[str, Any] | None = None, /, **parts: Any) -> str:
    path = _path(route, tuple(parts.items()), get_script_prefix())
    return f"{path}?{text}" if query and (text := urlencode(query, doseq=True)) else path


@lru_cache(maxsize=4096)
def _path(route: str, parts: tuple[tuple[str, Any], ...], _prefix: str) -> str:
    """Caches `reverse`. The prefix is an argument only so that it is part of the key."""
    return reverse(route, kwargs=dict(parts))


def static_address(path: str) -> str:
    """Returns a static file's address, with the version so that browsers fetch it anew."""
    return f"{settings.STATIC_URL}{path}?v={__version__}"
