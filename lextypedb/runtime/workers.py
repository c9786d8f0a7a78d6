"""Worker processes. They must not use a database connection that they inherit."""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import TypeVar

from lextypes.errors import LextypedbError

T = TypeVar("T")

_CAN_FORK = "fork" in multiprocessing.get_all_start_methods()
_KILLED = "A worker process was killed, most likely for want of memory. Nothing was changed."


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def worker_pool(size: int) -> Iterator[Executor]:
    """Forked processes that die with this one. For none, or with no fork, a thread stands in."""
    from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

    pool: Executor
    if size and _CAN_FORK:
        fork = multiprocessing.get_context("fork")
        pool = ProcessPoolExecutor(size, fork, initializer=_follow_parent)
    else:
        pool = ThreadPoolExecutor(1)
    try:
        yield pool
    except BrokenExecutor as error:
        raise LextypedbError(_KILLED) from error
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def meanwhile(results: Iterator[T], fork: bool = True) -> Iterator[Iterator[T]]:
    """Run a generator on another core, a step ahead of its reader, and no longer than the block.

    It inherits its input by the fork; only its results are pickled.
    """
    if not (fork and _CAN_FORK):
        yield results
        return
    receiver, sender = multiprocessing.Pipe()
    worker = multiprocessing.get_context("fork").Process(target=_send, args=(results, sender))
    with receiver:
        with sender:
            worker.start()
        try:
            yield _received(receiver)
        finally:
            worker.kill()
            worker.join()


def _send(results: Iterator[T], sender: Connection) -> None:
    _follow_parent()
    try:
        for result in results:
            sender.send((True, result))
            del result
        sender.send((False, None))
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        sender.send((False, error))


def _received(receiver: Connection) -> Iterator[T]:
    while True:
        try:
            is_result, value = receiver.recv()
        except (EOFError, OSError) as error:
            raise LextypedbError(_KILLED) from error
        if not is_result:
            break
        yield value
    if value:
        raise value


def _follow_parent() -> None:
    """A worker that outlived a killed parent would keep the parent's locks for ever."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def exit_with_parent() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
