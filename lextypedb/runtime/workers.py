"""Worker processes, none of which outlives the block or the process that started it.

A worker may be a new interpreter (see `worker_start`). So the function that it is given must be
defined at the top of a module, and its arguments and results must pickle. It must not count on a
global that the parent has set: large input goes through `shared`. Django is started in it if the
parent had started it. Before starting workers that use the database, close the parent's connection.
"""

import os
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from lextypedb.runtime.worker_start import Handover, worker_context
from lextypes.errors import LextypedbError

T = TypeVar("T")

_KILLED = "A worker process was killed, most likely for want of memory. Nothing was changed."
_worker = threading.local()


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def worker_pool(size: int, shared: object = None) -> Iterator[Executor]:
    """A pool of so many processes; for a size of 0, of one thread.

    Its functions get `shared` from `shared_input()`. A forked worker inherits that at no cost, and
    a spawned one unpickles it once. If the block raises, running work is killed.
    """
    from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

    pool: Executor
    if size:
        pool = ProcessPoolExecutor(size, worker_context(), _start_pooled, (Handover(shared),))
    else:
        pool = ThreadPoolExecutor(1, initializer=setattr, initargs=(_worker, "shared", shared))
    try:
        yield pool
    except BaseException as error:
        _kill_workers(pool)
        if isinstance(error, BrokenExecutor):
            raise LextypedbError(_KILLED) from error
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def shared_input() -> Any:
    """In a function that a pool runs, the `shared` of that pool."""
    return _worker.shared


def _start_pooled(handover: Handover) -> None:
    _worker.shared = handover.receive()


def _kill_workers(pool: Any) -> None:
    """Keeps Ctrl-C from waiting for a stuck worker. Before Python 3.14 there is no public way."""
    if processes := getattr(pool, "_processes", None):
        for process in list(processes.values()):
            process.kill()
        # A worker may have been half way through a result, for the rest of which the pool waits.
        pool._result_queue._writer.close()


@contextmanager
def in_worker(generate: Callable[[], Iterator[T]], separate: bool = True) -> Iterator[Iterator[T]]:
    """Runs `generate()` in a worker, a step ahead of the reader of its results.

    Give it arguments with `functools.partial`. Unless `separate`, it runs in this process.
    """
    if not separate:
        yield generate()
        return
    context = worker_context()
    receiver, sender = context.Pipe()
    worker = context.Process(target=_send, args=(Handover(generate), sender))
    with receiver:
        with sender:
            worker.start()
        try:
            yield _received(receiver)
        finally:
            worker.kill()
            worker.join()


def _send(handover: Handover, sender: Connection) -> None:
    try:
        for result in handover.receive()():
            sender.send((True, result))
            del result
        sender.send((False, None))
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        sender.send((False, error))


def _received(receiver: Connection) -> Iterator[Any]:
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
