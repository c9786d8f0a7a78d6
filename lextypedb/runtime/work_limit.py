"""The limit on the work of one request, behind the narrower limits of each feature."""

import gc
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db import connection
from django.utils.translation import gettext as _

from lextypes.errors import LimitError

REQUEST_SECONDS = 30
"""Of the thread's processor time, so that a busy server refuses nothing for being busy."""
_SECONDS_TO_REFUSE = 2
_COSTLY_SECONDS = 0.4

_end: ContextVar[float | None] = ContextVar("end_of_work", default=None)


class RequestLimitError(LimitError):
    """The whole request has used its time. That says nothing of the step which was stopped."""


@contextmanager
def limited_work() -> Iterator[None]:
    """Starts the clock, which is looked at before each database query and by `check_work`."""
    start = time.thread_time()
    token = _end.set(start + REQUEST_SECONDS)
    try:
        with connection.execute_wrapper(_checked_query):
            yield
    finally:
        _end.reset(token)
        # A template's context and an error's traceback have cycles, which may hold large arrays.
        if time.thread_time() - start > _COSTLY_SECONDS:
            gc.collect()


def check_work() -> None:
    """Raises if the request has used its time. Call it in a loop that has no query."""
    end = _end.get()
    if end is not None and time.thread_time() > end:
        # Rolling back and drawing the refusal take queries too.
        _end.set(time.thread_time() + _SECONDS_TO_REFUSE)
        message = _("This was stopped at the limit of %(seconds)s seconds of work. Ask for less.")
        raise RequestLimitError(message % {"seconds": REQUEST_SECONDS})


def _checked_query(execute: Callable[..., Any], sql: str, *rest: Any) -> Any:
    if not sql.startswith(("ROLLBACK", "RELEASE", "SELECT pg_advisory_unlock")):
        check_work()
    return execute(sql, *rest)
