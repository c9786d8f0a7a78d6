"""A server's workers: started when there is work, and ended when there has been none."""

import threading
import time
from collections import deque
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from multiprocessing.util import is_exiting
from typing import Any

from django.utils.translation import gettext as _

from lextypedb.reference.parse.service.errors import BusyError, LoadingError, StoppedError
from lextypedb.reference.parse.service.snapshot_parser import SnapshotParser
from lextypedb.reference.parse.service.worker import Call, Worker
from lextypedb.runtime.budget import spare_megabytes
from lextypes.errors import LextypedbError
from lextypes.wording import N_

_LOADING_SECONDS = 600
_LOOK_SECONDS = 10


@dataclass(frozen=True, slots=True)
class Patience:
    job: float
    """The seconds after which the job is killed."""
    worker: float
    """The seconds to wait for a worker that has the grammar loaded."""
    loading: float
    """The same, if no worker has loaded it yet."""


@dataclass(eq=False)
class _Task:
    call: Call
    seconds: float
    outcome: Future[Any] = field(default_factory=Future)
    is_taken: threading.Event = field(default_factory=threading.Event)
    """Set once a worker has its grammar loaded, or has failed to."""


class Pool:
    """Each worker is tended by a thread. A caller that waits holds one of the server's threads."""

    def __init__(self, size: int, waiting: int, idle_seconds: float) -> None:
        self._size = size
        self._idle_seconds = idle_seconds
        self._look_seconds = min(idle_seconds, _LOOK_SECONDS)
        self._places = threading.BoundedSemaphore(size + waiting)
        self._changed = threading.Condition()
        self._tasks: deque[_Task] = deque()
        self._threads = self._idle = 0
        self._loaded: dict[Worker, set[str]] = {}
        """The tokens of the snapshots that each worker has been given."""

    def run(self, call: Call, patience: Patience) -> Any:
        """Returns or raises what the job does, or raises `BusyError` or `StoppedError`."""
        if not self._places.acquire(blocking=False):
            raise BusyError(_("The parser is busy with other sentences. Try again shortly."))
        try:
            task = _Task(call, patience.job)
            is_loaded = any(call.snapshot.token in each for each in [*self._loaded.values()])
            self._add(task)
            wait = patience.worker if is_loaded else patience.loading
            if not task.is_taken.wait(wait) and task.outcome.cancel():
                error = BusyError if is_loaded else LoadingError
                raise error(_("The parser is starting or busy. Try again shortly."))
            return task.outcome.result()
        finally:
            self._places.release()

    def _add(self, task: _Task) -> None:
        with self._changed:
            self._tasks = deque(each for each in self._tasks if not each.outcome.cancelled())
            self._tasks.append(task)
            if len(self._tasks) > self._idle and self._threads < self._size:
                threading.Thread(target=self._tend, name="parser", daemon=True).start()
                self._threads += 1
            self._changed.notify()

    def _next(self) -> _Task | None:
        """None once it has been idle for long, or for a while if the server is short of memory."""
        end = time.monotonic() + self._idle_seconds
        with self._changed:
            self._idle += 1
            while not self._changed.wait_for(lambda: self._tasks, self._look_seconds):
                if time.monotonic() >= end or spare_megabytes() < 0:
                    break
            self._idle -= 1
            if self._tasks:
                return self._tasks.popleft()
            self._threads -= 1
            return None

    def _tend(self) -> None:
        worker = None
        while task := self._next():
            try:
                worker = self._if_fit(worker) or Worker()
                # Even if the caller has gone: it will ask again, and find the grammar loaded.
                _load(worker, task.call)
                self._loaded.setdefault(worker, set()).add(task.call.snapshot.token)
                if task.outcome.set_running_or_notify_cancel():
                    task.is_taken.set()
                    task.outcome.set_result(worker.run(task.call, task.seconds))
            except Exception as error:
                if is_exiting():
                    # Python has ended the worker. The caller asks another process instead.
                    return
                if task.outcome.running() or task.outcome.set_running_or_notify_cancel():
                    task.outcome.set_exception(error)
            task.is_taken.set()
            worker = self._if_fit(worker)
        if worker:
            self._end(worker)

    def _if_fit(self, worker: Worker | None) -> Worker | None:
        if worker and not worker.is_fit:
            self._end(worker)
            return None
        return worker

    def _end(self, worker: Worker) -> None:
        self._loaded.pop(worker, None)
        worker.stop()


def _load(worker: Worker, call: Call) -> None:
    try:
        worker.run(replace(call, job=do_nothing, arguments=()), _LOADING_SECONDS)
    except StoppedError as error:
        message = N_("The grammar could not be loaded. %(cause)s", cause=error.args[0])
        raise LextypedbError(message) from None


def do_nothing(parser: SnapshotParser) -> None:
    """Making the parser that it is given is the work."""
