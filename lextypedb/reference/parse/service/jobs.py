"""Running one job, for a page or a script."""

import functools
import os
from collections.abc import Callable
from typing import Any, TypeVar, cast

from django.conf import settings
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from lextypedb.reference.parse.ranking.index import train_in_background
from lextypedb.reference.parse.service.errors import BusyError
from lextypedb.reference.parse.service.pool import Pool
from lextypedb.reference.parse.service.rate import Rate
from lextypedb.reference.parse.service.worker import Call
from lextypedb.reference.running.availability import require_running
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


def run_job(
    snapshot: Snapshot,
    job: Callable[..., T],
    *arguments: Any,
    anonymous: bool = False,
    limits: Limits = SITE_LIMITS,
    wait: float = 90,
) -> T:
    """Returns `job(SnapshotParser, *arguments)`, or raises what that raises.

    On a server it runs in a worker. `wait` is how many seconds the caller gives a worker to be free
    and have the grammar loaded; after that, or with the queue full or the `anonymous` visitors'
    rate spent, it raises `BusyError`. A job that takes three times `limits.seconds` and ten more,
    or too much memory, is killed: `StoppedError`. A 0.1.0 snapshot raises `ImportAgainError`.
    """
    require_running(snapshot)
    if anonymous and not _anonymous.admits():
        message = _(
            "Visitors who are not logged in share %(most)s parses a minute, and these are spent. "
            "Log in, or try again shortly."
        )
        raise BusyError(message % {"most": f"{ANONYMOUS_PER_MINUTE:,}"})
    call = Call(snapshot, limits, job, arguments, get_language())
    # A script has no pages to hold up, and where nothing may be started there is no choice.
    if caller_waits.get() or not settings.BACKGROUND_INDEXING:
        return cast(T, call.run())
    train_in_background(snapshot)
    with translating_errors():
        return cast(T, _pool(os.getpid()).run(call, 3 * limits.seconds + 10, wait))


@functools.cache
def _pool(process: int) -> Pool:
    """Each process of a forking server has its own."""
    size = os.environ.get("LEXTYPEDB_PARSERS") or "1"
    if not size.isdecimal() or not int(size):
        raise LextypedbError(f"LEXTYPEDB_PARSERS is {size}. Set it to 1 or more, or unset it.")
    return Pool(int(size), _WAITING, _IDLE_SECONDS)
