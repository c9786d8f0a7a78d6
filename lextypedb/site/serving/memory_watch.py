"""Holding a server within `LEXTYPEDB_MEMORY`. Each process that draws pages has a thread for it."""

import functools
import logging
import os
import threading
import time
from collections.abc import Mapping
from typing import Any

import psutil
from django.conf import settings
from django.core.signals import request_started
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created

from lextypedb.runtime.background import end_unasked_if_short
from lextypedb.runtime.budget import FULL, megabytes_of_pages, page_processes
from lextypedb.runtime.memory import keep_within, resident_megabytes, share_one_heap
from lextypedb.runtime.server_processes import enrol, enrolled
from lextypedb.site.serving.retiring import retire

_PAUSE_SECONDS = 0.5
_GROWTH_MEGABYTES = 15
_WORTH_RETIRING = 100
"""The megabytes by which a worker must have grown. With less, the next would soon be as large."""
_SECONDS_AFTER_FAILING = 5
"""A large request is under way, and would only load again what was dropped."""


def limit_memory() -> None:
    """Call it before the server has any thread."""
    share_one_heap()
    connection_created.connect(_limit_page_cache)
    # The watch starts at a request, since a server may fork after loading the site.
    request_started.connect(_watch_this_process)


def _limit_page_cache(connection: BaseDatabaseWrapper, **_signal: object) -> None:
    """Each thread has one. It is sized for imports, and the system caches the file anyway."""
    if connection.vendor == "sqlite":
        connection.connection.execute("PRAGMA cache_size=-2000")


def _watch_this_process(environ: Mapping[str, Any] | None = None, **_signal: object) -> None:
    server = (environ or {}).get("SERVER_SOFTWARE") or ""
    _start(os.getpid(), server.startswith("gunicorn/"))


@functools.cache
def _start(pid: int, is_replaceable: bool) -> None:
    enrol("pages", pid)
    threading.Thread(target=_watch, args=[is_replaceable], name="memory", daemon=True).start()


def _watch(is_replaceable: bool) -> None:
    process = psutil.Process()
    seen, when_new = 0.0, resident_megabytes(process)
    while True:
        time.sleep(_PAUSE_SECONDS)
        resident = _resident_megabytes()
        may_retire = is_replaceable and resident_megabytes(process) > when_new + _WORTH_RETIRING
        if resident >= FULL * settings.MEMORY_MEGABYTES:
            end_unasked_if_short()
        if resident < max(FULL * settings.MEMORY_MEGABYTES, seen + _GROWTH_MEGABYTES):
            seen = min(seen, resident)
        elif keep_within(megabytes_of_pages()):
            seen = _resident_megabytes()
        elif may_retire and retire():
            return
        else:
            _warn()
            time.sleep(_SECONDS_AFTER_FAILING)


def _resident_megabytes() -> float:
    """Quick to read, and never less than the server takes."""
    return sum(map(resident_megabytes, (*page_processes(), *enrolled("helper"))))


@functools.cache
def _warn() -> None:
    logging.getLogger(__name__).warning(
        "All caches were emptied to stay near LEXTYPEDB_MEMORY=%s. If pages are slow, raise it.",
        settings.MEMORY_MEGABYTES,
    )
