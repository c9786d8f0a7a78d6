"""Running one job on many inputs, for a command."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from itertools import chain, islice
from typing import Any, TypeVar

from django.db import connection

from lextypedb.reference.parse.service.snapshot_parser import SnapshotParser
from lextypedb.reference.running.availability import require_running
from lextypedb.runtime.workers import core_count, shared_input, worker_pool
from lextypes.models import Snapshot
from parsing.limits import Limits

T = TypeVar("T")

_USUAL_LIMITS = Limits()
_FEWEST_FOR_WORKERS = 8
_AHEAD = 64
"""For each worker: how far the others may go on while one has a slow sentence."""


def run_batch(
    snapshot: Snapshot,
    job: Callable[..., T],
    inputs: Iterable[Any],
    *arguments: Any,
    jobs: int | None = None,
    limits: Limits = _USUAL_LIMITS,
    progress: Callable[[int], None] = lambda done: None,
) -> Iterator[T]:
    """Yields `job(SnapshotParser, input, *arguments)` for each input, in order.

    It uses `jobs` processes, by default one for each core. An error in a job ends the batch, so a
    job catches what concerns one input alone. Not for a server's own process, which must not fork.
    """
    require_running(snapshot)
    jobs, rest = jobs or core_count(), iter(inputs)
    first = list(islice(rest, max(jobs, _FEWEST_FOR_WORKERS))) if jobs > 1 else []
    # Forked workers inherit the loaded grammar, and spawned ones find the kernel compiled.
    SnapshotParser(snapshot, limits)
    shared = snapshot, limits, job, arguments
    if len(first) < _FEWEST_FOR_WORKERS or connection.in_atomic_block:
        results = (_run(each, shared) for each in chain(first, rest))
    else:
        results = _in_workers(chain(first, rest), shared, min(jobs, len(first)))
    for done, result in enumerate(results, 1):
        progress(done)
        yield result


def _in_workers(inputs: Iterable[Any], shared: object, jobs: int) -> Any:
    connection.close()
    with worker_pool(jobs, shared) as pool:
        running: deque[Future[Any]] = deque()
        for each in inputs:
            running.append(pool.submit(_run, each))
            while running and (running[0].done() or len(running) > _AHEAD * jobs):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()


def _run(given: Any, shared: Any = None) -> Any:
    snapshot, limits, job, arguments = shared or shared_input()
    return job(SnapshotParser(snapshot, limits), given, *arguments)
