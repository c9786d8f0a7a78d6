"""Subcommands that the site runs for pages which wait for their work."""

import subprocess
import threading
import time
from dataclasses import dataclass
from functools import lru_cache

import psutil
from django.conf import settings
from django.utils.translation import gettext as _

from lextypedb.runtime.budget import USUAL_JOB_MEGABYTES, spare_megabytes
from lextypedb.runtime.inputs import note_side_effect
from lextypedb.runtime.memory import own_megabytes
from lextypedb.runtime.server_processes import running_tasks
from lextypedb.runtime.subcommand import start_subcommand
from lextypes.errors import NotReadyError

Command = tuple[str, ...]

_PAUSE_SECONDS = 30
_SECONDS_BETWEEN_LOOKS = 5


@dataclass
class _Job:
    command: Command
    process: subprocess.Popen[bytes]
    is_awaited: bool


_starting = threading.Lock()
_running: dict[str, _Job] = {}
_failures: dict[Command, float] = {}
_megabytes_needed: dict[Command, float] = {}


def run_in_background(command: Command, is_awaited: bool = True) -> bool:
    """Starts the command, which must take `--quiet`. False if it is pausing after a failure.

    Only one of a kind runs at a time for a data folder, and only one of any kind while the server
    has no memory to spare. Another is not queued: the page that waits for it asks again. One that
    nobody waits for is then refused, or ended.
    """
    note_side_effect()
    name, *arguments = command
    kind = " ".join([name, *(each for each in arguments if each.startswith("--"))])
    with _starting:
        _collect_finished()
        if command in _failures:
            return False
        if kind in _running:
            _running[kind].is_awaited |= is_awaited and _running[kind].command == command
        elif settings.BACKGROUND_INDEXING and kind not in (others := running_tasks()):
            if not (is_awaited or _has_room_for(command)):
                return False
            if others and spare_megabytes() < 0:
                return True
            process = start_subcommand(name, "--quiet", *arguments, task=kind)
            _running[kind] = _Job(command, process, is_awaited)
    return True


def end_unasked_if_short() -> None:
    """Ends the jobs that nobody waits for, if the server lacks the memory for them."""
    with _starting:
        _collect_finished()
        for kind, job in list(_running.items()):
            if not job.is_awaited and spare_megabytes() < 0:
                # So that it is not started again only to be ended again.
                taken = own_megabytes(psutil.Process(job.process.pid))
                _megabytes_needed[job.command] = 1.2 * max(taken, USUAL_JOB_MEGABYTES)
                job.process.kill()
                job.process.wait()
                del _running[kind]


def has_awaited_job() -> bool:
    """Whether this process runs a job that a page waits for."""
    with _starting:
        _collect_finished()
        return any(job.is_awaited for job in _running.values())


def _has_room_for(command: Command) -> bool:
    spare = _spare_at(time.monotonic() // _SECONDS_BETWEEN_LOOKS)
    return spare >= _megabytes_needed.get(command, USUAL_JOB_MEGABYTES)


@lru_cache(maxsize=1)
def _spare_at(_moment: float) -> float:
    """Every page may ask, and finding out takes as long as drawing it."""
    return spare_megabytes()


def waiting_for(command: Command, message: str, progress: float) -> NotReadyError:
    """Starts the command, and returns the NotReadyError for the caller to raise."""
    if run_in_background(command):
        return NotReadyError(message, progress)
    message = _(
        "The work for this page failed, and will be tried again shortly. "
        "The server’s log says why, and so does: lextypedb %(command)s"
    )
    return NotReadyError(message % {"command": " ".join(command)}, failed=True)


def _collect_finished() -> None:
    now = time.monotonic()
    for kind, job in list(_running.items()):
        if (status := job.process.poll()) is not None:
            del _running[kind]
            if status:
                _failures[job.command] = now
    for command, when in list(_failures.items()):
        if now - when > _PAUSE_SECONDS:
            del _failures[command]
