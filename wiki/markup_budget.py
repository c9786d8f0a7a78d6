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
PAGE_EMBEDS = 100
EMBED_SECONDS = 3.0
"""For all the embeds of a page."""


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


class EmbedAllowance:
    """What is left for embedded sentences, trees, frames and queries."""

    def __init__(self) -> None:
        self._number, self._seconds = 0, 0.0

    @property
    def is_spent(self) -> bool:
        return self._number >= PAGE_EMBEDS or self._seconds > EMBED_SECONDS

    @contextmanager
    def spent_on_one(self) -> Iterator[None]:
        start = time.thread_time()
        try:
            yield
        finally:
            self._number += 1
            self._seconds += time.thread_time() - start


_page_embeds: ContextVar[EmbedAllowance | None] = ContextVar("page_embeds", default=None)
_page_seconds: ContextVar[float | None] = ContextVar("page_seconds", default=None)


@contextmanager
def page_budget() -> Iterator[None]:
    """Adds up the time that all the texts of one page take to render."""
    token, embeds = _page_seconds.set(0.0), _page_embeds.set(EmbedAllowance())
    try:
        yield
    finally:
        _page_seconds.reset(token)
        _page_embeds.reset(embeds)


def embed_allowance() -> EmbedAllowance:
    """That of the page. Where there is no page, each text has one of its own."""
    return _page_embeds.get() or EmbedAllowance()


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
