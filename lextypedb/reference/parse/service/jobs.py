"""Running one job, for a page or a script."""

import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from django.conf import settings
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from lextypedb.reference.parse.ranking.index import train_in_background
from lextypedb.reference.parse.service.errors import BusyError
from lextypedb.reference.parse.service.pool import Patience, Pool, do_nothing
from lextypedb.reference.parse.service.rate import Rate
from lextypedb.reference.parse.service.sharing import SharedPool
from lextypedb.reference.parse.service.worker import Call
from lextypedb.reference.running.availability import can_run, require_running
from lextypedb.runtime.indexes import caller_waits
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from lextypes.translating import translating_errors
from parsing.limits import Limits

T = TypeVar("T")

SITE_LIMITS = Limits(seconds=15, edges=50_000, megabytes=200)
ANONYMOUS_PER_MINUTE = 1_200
_WAITING = 3
_IDLE_SECONDS = 600

_anonymous = Rate(ANONYMOUS_PER_MINUTE, 60)
_pools: dict[int, SharedPool] = {}


def run_job(
    snapshot: Snapshot,
    job: Callable[..., T],
    *arguments: Any,
    anonymous: bool = False,
    limits: Limits = SITE_LIMITS,
    wait: float = 90,
    wait_for_loading: float | None = None,
) -> T:
    """Returns `job(SnapshotParser, *arguments)`, or raises what that raises.

    On a server it runs in a worker. The caller gives one `wait` seconds to be free, or
    `wait_for_loading` if none has the grammar yet. After that, or with the queue full or the
    `anonymous` visitors' rate spent, it raises `BusyError`. A job that takes three times
    `limits.seconds` and ten more, or too much memory, is killed: `StoppedError`. A 0.1.0 snapshot
    raises `ImportAgainError`.
    """
    require_running(snapshot)
    if anonymous and not _anonymous.admits():
        message = _(
            "Visitors who are not logged in share %(most)s parses a minute, and these are spent. "
            "Log in, or try again shortly."
        )
        raise BusyError(message % {"most": f"{ANONYMOUS_PER_MINUTE:,}"})
    call = Call(snapshot, limits, job, arguments, get_language())
    if not _uses_workers():
        return cast(T, call.run())
    loading = wait if wait_for_loading is None else wait_for_loading
    patience = Patience(3 * limits.seconds + 10, wait, loading)
    with translating_errors():
        result = _pool().run(call, patience)
    # Not before, or it would slow the loading of the grammar.
    train_in_background(snapshot)
    return cast(T, result)


def prepare_parser(snapshot: Snapshot) -> None:
    """Has a worker load the grammar while somebody types a sentence. It returns at once."""
    if _uses_workers() and can_run(snapshot):
        call = Call(snapshot, SITE_LIMITS, do_nothing, (), get_language())
        with suppress(LextypedbError):
            _pool().run(call, Patience(SITE_LIMITS.seconds, worker=0, loading=0))


def _uses_workers() -> bool:
    """A script has no pages to hold up, and where nothing may be started there is no choice."""
    return settings.BACKGROUND_INDEXING and not caller_waits.get()


def _pool() -> SharedPool:
    """Each process of a forking server has its own. Of two that threads make, one is kept."""
    if (process := os.getpid()) not in _pools:
        _pools.setdefault(process, SharedPool(Pool(settings.PARSERS, _WAITING, _IDLE_SECONDS)))
    return _pools[process]
