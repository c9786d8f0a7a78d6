"""Sending a page that was drawn a moment ago, if nothing that it was drawn from has changed.

A page is kept with its inputs (see `runtime/inputs.py`): the rows of the grammar, the wiki and the
dictionaries that it read, and which indexes and outcomes of examples there were. They are all read
again before it is sent, at a tenth of the cost of drawing it. So an edit shows at once in every
process and on every host, and costs nothing to the pages that did not read what it changed.
"""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.contrib.messages.storage.cookie import CookieStorage
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.translation import get_language

from lextypedb.runtime.inputs import Inputs, recorded_inputs
from lextypedb.web.access import account_of
from lextypedb.web.tables import is_copy
from lextypes.caches import kept
from lextypes.text_versions import reader_languages

View = TypeVar("View", bound=Callable[..., Any])

_ALL_BYTES, _PAGE_BYTES = 24_000_000, 1_000_000
# The parts of a page have limits of a second or more. One that was cut short must not stay.
_SLOWEST_SECONDS = 0.5
# Should a page come to read something without noting it, it is stale for no longer than this.
_KEPT_SECONDS = 60


def keepable(view: View) -> View:
    """Marks the view of a grammar's page as reading only the database and what is `noted`."""
    view.is_keepable = True  # type: ignore[attr-defined]
    return view


def kept_or_drawn(request: HttpRequest, draw: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """`draw` must also check the reader's rights, so that the rows which grant them are inputs."""
    has_messages = request.COOKIES.get(CookieStorage.cookie_name)
    if request.method not in ("GET", "HEAD") or has_messages or is_copy(request):
        return draw()
    key, pages = _key(request), _pages()
    page = pages.get(key)
    if page and time.monotonic() < page.expires and page.inputs.are_unchanged():
        return HttpResponse(page.content)
    start = time.thread_time()
    with recorded_inputs() as inputs:
        response = draw()
    is_quick = time.thread_time() - start < _SLOWEST_SECONDS
    # The key changes if a form has just given the reader their first CSRF secret.
    is_repeatable = inputs.is_repeatable and is_quick and key == _key(request)
    if is_repeatable and isinstance(response, HttpResponse) and _is_plain_page(response):
        # A page need not have its own address in it, and that may be far the longer.
        size = len(response.content) + inputs.size + len(repr(key))
        pages.put(key, _Page(response.content, inputs, time.monotonic() + _KEPT_SECONDS, size))
    return response


def forget_pages() -> None:
    _pages().clear()


def _key(request: HttpRequest) -> Hashable:
    """All that a page may know of a request. Only strangers share pages, and none with a form."""
    account = account_of(request)
    return (
        request.build_absolute_uri(),
        get_language(),
        tuple(reader_languages()),
        account and (account.pk, account.username, account.role),
        request.META.get("CSRF_COOKIE"),
    )


def _is_plain_page(response: HttpResponse) -> bool:
    usual = HttpResponse()
    return (response.status_code, response.headers, response.cookies) == (200, usual.headers, {})


@dataclass(frozen=True, slots=True)
class _Page:
    content: bytes
    inputs: Inputs
    expires: float
    size: int
    """Roughly, in bytes."""


class _Pages:
    """Those last asked for, up to `_ALL_BYTES`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pages: OrderedDict[Hashable, _Page] = OrderedDict()
        self._size = 0

    def get(self, key: Hashable) -> _Page | None:
        with self._lock:
            if key in self._pages:
                self._pages.move_to_end(key)
            return self._pages.get(key)

    def put(self, key: Hashable, page: _Page) -> None:
        if page.size > _PAGE_BYTES:
            return
        with self._lock:
            replaced = self._pages.pop(key, None)
            self._pages[key] = page
            self._size += page.size - (replaced.size if replaced else 0)
            while self._size > _ALL_BYTES:
                self._size -= self._pages.popitem(last=False)[1].size

    def clear(self) -> None:
        with self._lock:
            self._pages.clear()
            self._size = 0


@kept(1)
def _pages() -> _Pages:
    return _Pages()
