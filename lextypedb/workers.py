"""Worker processes. They must not use a database connection that they inherit."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures import ThreadPoolExecutor as Threads
from contextlib import contextmanager
from typing import Any, TypeVar

from lextypes.errors import LextypedbError

T = TypeVar("T")

_inherited: dict[int, Callable[[], Any]] = {}


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def worker_pool(size: int) -> Iterator[Executor]:
    """Forked processes that die with this one. For none, or with no fork, a thread stands in."""
    pool: Executor
    if size and "fork" in multiprocessing.get_all_start_methods():
        fork = multiprocessing.get_context("fork")
        pool = ProcessPoolExecutor(size, fork, initializer=_follow_parent)
    else:
        pool = Threads(1)
    try:
        yield pool
    except BrokenExecutor as error:
        raise LextypedbError(
            "A worker process was killed, most likely for want of memory. Nothing was changed."
        ) from error
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def meanwhile(job: Callable[[], T], fork: bool = True) -> Iterator["Future[T]"]:
    """Run a job on another core. It inherits its input by the fork; only its result is pickled."""
    _inherited[id(job)] = job
    try:
        with worker_pool(int(fork)) as pool:
            future = pool.submit(_run_inherited, id(job))
            # A worker that stayed would keep a copy of each page of memory that we then touch.
            pool.shutdown(wait=False)
            yield future
            wait([future])
    finally:
        del _inherited[id(job)]


def _run_inherited(key: int) -> Any:
    return _inherited[key]()


def _follow_parent() -> None:
    """A worker that outlived a killed parent would keep the parent's locks for ever."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def exit_with_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
