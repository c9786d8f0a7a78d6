"""A process that runs jobs for a server, seen from both ends."""

import os
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from django.db import close_old_connections
from django.utils import translation

from lextypedb.reference.parse.service.errors import StoppedError
from lextypedb.reference.parse.service.snapshot_parser import SnapshotParser
from lextypedb.runtime.worker_start import Handover, call_in_worker, spawning_context
from lextypes.models import Snapshot
from lextypes.translating import translating_errors
from lextypes.wording import N_
from parsing.limits import Limits

MOST_MEGABYTES = 650
"""A worker is killed above this."""
_RETIRING_MEGABYTES = 480
"""It is ended after a job that leaves it above this, since Python gives little memory back."""
_NICENESS = 5
_POLL_SECONDS = 0.1 if sys.platform == "linux" else 0.5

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

    @property
    def is_fit(self) -> bool:
        return self._process.is_alive() and self._megabytes() < _RETIRING_MEGABYTES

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
        elif self._megabytes() > MOST_MEGABYTES:
            message = N_("Parsing stopped at the limit of %(most)s MB.", most=str(MOST_MEGABYTES))
        else:
            return
        self.stop()
        raise StoppedError(message)

    def _megabytes(self) -> int:
        """Its resident memory; 0 where the system does not tell."""
        try:
            if sys.platform == "linux":
                pages = Path(f"/proc/{self._process.pid}/statm").read_text().split()[1]
                return int(pages) * os.sysconf("SC_PAGE_SIZE") >> 20
            command = ["ps", "-o", "rss=", "-p", str(self._process.pid)]
            return int(subprocess.run(command, capture_output=True, check=False).stdout) >> 10
        except (OSError, ValueError):
            return 0


def _serve(pipe: Connection) -> None:
    if sys.platform != "win32":
        os.nice(_NICENESS)
    while True:
        try:
            call = pipe.recv()
        except EOFError:
            return
        close_old_connections()
        try:
            pipe.send((True, call.run()))
        except Exception as error:
            error.add_note(f"In a parser’s process:\n{traceback.format_exc()}")
            pipe.send((False, error))
