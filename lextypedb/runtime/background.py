"""Subcommands that the site runs for pages which wait for their work."""

import subprocess
import threading
import time

from django.conf import settings
from django.utils.translation import gettext as _

from lextypedb.runtime.subcommand import start_subcommand
from lextypes.errors import NotReadyError

Command = tuple[str, ...]

_PAUSE_SECONDS = 30

_starting = threading.Lock()
_running: dict[Command, tuple[Command, subprocess.Popen[bytes]]] = {}
_failures: dict[Command, float] = {}


def run_in_background(command: Command) -> bool:
    """Starts the command, which must take `--quiet`. False if it is pausing after a failure.

    Only one of a kind runs at a time, since it may take every core. Another is not queued: the page
    that waits for it asks again.
    """
    name, *arguments = command
    kind = name, *(each for each in arguments if each.startswith("--"))
    with _starting:
        _collect_finished()
        if command in _failures:
            return False
        if settings.BACKGROUND_INDEXING and kind not in _running:
            _running[kind] = command, start_subcommand(name, "--quiet", *arguments)
    return True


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
    for kind, (command, process) in list(_running.items()):
        if (status := process.poll()) is not None:
            del _running[kind]
            if status:
                _failures[command] = now
    for command, when in list(_failures.items()):
        if now - when > _PAUSE_SECONDS:
            del _failures[command]
