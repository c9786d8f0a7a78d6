"""The limits on the work of rendering Markdown, for one text and for one page.

A short text can be costly: a table of 256 columns fills in every cell that its rows leave out, and
a link that is defined once can be used thousands of times.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape

TEXT_STEPS = 50_000
"""A line takes about two steps, a punctuation mark two, and a table cell four."""
TEXT_SECONDS = 1.0
"""For the few steps whose cost grows with the length of the text."""
PAGE_SECONDS = 2.0


class TooComplexError(Exception):
    """The budget has run out."""


class Budget:
    def __init__(self) -> None:
        self._steps = 0
        self._end = time.thread_time() + TEXT_SECONDS

    def spend(self, steps: int = 1) -> None:
        self._steps += steps
        if self._steps > TEXT_STEPS or time.thread_time() > self._end:
            raise TooComplexError


_page_seconds: ContextVar[float | None] = ContextVar("page_seconds", default=None)


@contextmanager
def page_budget() -> Iterator[None]:
    """Adds up the time that all the texts of one page take to render."""
    token = _page_seconds.set(0.0)
    try:
        yield
    finally:
        _page_seconds.reset(token)


@contextmanager
def charged_to_page() -> Iterator[None]:
    start = time.thread_time()
    try:
        yield
    finally:
        if (seconds := _page_seconds.get()) is not None:
            _page_seconds.set(seconds + time.thread_time() - start)


def is_page_spent() -> bool:
    """Whether the rest of the page's texts should be shown with `plain_html`."""
    return (_page_seconds.get() or 0.0) > PAGE_SECONDS


def plain_html(text: str, inline: bool = False) -> str:
    """The text as it was typed, with no Markdown applied."""
    escaped = escape(text, quote=False)
    return escaped if inline else f'<pre tabindex="0">{escaped}</pre>'
