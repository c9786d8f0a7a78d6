"""A process that runs jobs for a server, seen from both ends."""

import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any

import psutil
from django.db import close_old_connections
from django.utils import translation

from lextypedb.reference.parse.service.errors import StoppedError
from lextypedb.reference.parse.service.snapshot_parser import SnapshotParser
from lextypedb.runtime.budget import PARSERS_AT_REST, PARSERS_AT_WORK, megabytes_of_parser
from lextypedb.runtime.memory import exceeds, keep_within
from lextypedb.runtime.priority import lower_priority
from lextypedb.runtime.server_processes import enrol
from lextypedb.runtime.worker_start import Handover, call_in_worker, spawning_context
from lextypes.models import Snapshot
from lextypes.translating import translating_errors
from lextypes.wording import N_
from parsing.limits import Limits

_NICENESS = 10
_POLL_SECONDS = 0.1

_starting = threading.Lock()


@dataclass(frozen=True)
class Call:
    snapshot: Snapshot
    limits: Limits
    job: Callable[..., Any]
    arguments: tuple[Any, ...]
    language: str | None

    def run(self) -> Any:
        with translation.override(self.language), translating_errors():
            return self.job(SnapshotParser(self.snapshot, self.limits), *self.arguments)


class Worker:
    """A new interpreter, never a fork: the server has threads and open connections."""

    def __init__(self) -> None:
        context = spawning_context()
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(
            target=call_in_worker, args=(Handover(_serve), theirs), daemon=True
        )
        with _starting, theirs:
            self._process.start()
        self._watched = psutil.Process(self._process.pid)
        enrol("helper", self._watched.pid)

    @property
    def is_fit(self) -> bool:
        """False too if dropping its caches left it too large: only ending it frees the rest."""
        most = megabytes_of_parser(PARSERS_AT_REST)
        return self._process.is_alive() and not exceeds(self._watched, most)

    def run(self, call: Call, seconds: float) -> Any:
        """Returns or raises what the job does. If it is killed, raises `StoppedError`."""
        deadline = time.monotonic() + seconds
        try:
            self._pipe.send(call)
            while not self._pipe.poll(_POLL_SECONDS):
                self._check(deadline, seconds)
            is_result, value = self._pipe.recv()
        except (EOFError, OSError):
            self.stop()
            message = N_("The parser’s process ended, most likely for want of memory.")
            raise StoppedError(message) from None
        if is_result:
            return value
        raise value

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _check(self, deadline: float, seconds: float) -> None:
        if time.monotonic() > deadline:
            most = f"{seconds:g}"
            message = N_("Parsing stopped at the limit of %(most)s seconds.", most=most)
        elif exceeds(self._watched, megabytes := megabytes_of_parser(PARSERS_AT_WORK)):
            message = N_("Parsing stopped at the limit of %(most)s MB.", most=str(megabytes))
        else:
            return
        self.stop()
        raise StoppedError(message)


def _serve(pipe: Connection) -> None:
    lower_priority(_NICENESS)
    while True:
        try:
            call = pipe.recv()
        except EOFError:
            return
        close_old_connections()
        try:
            result = call.run()
            keep_within(megabytes_of_parser(PARSERS_AT_REST))
            pipe.send((True, result))
        except Exception as error:
            error.add_note(f"In a parser’s process:\n{traceback.format_exc()}")
            pipe.send((False, error))
