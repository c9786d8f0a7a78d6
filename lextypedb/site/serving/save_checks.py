"""Finding what saves have broken. It can take minutes, so the next import does not wait for it."""

import queue
import subprocess
import threading
from contextlib import suppress

from django.db import DatabaseError, InterfaceError, close_old_connections

from lextypedb.developing.snapshots.pruning import prune_old_saves
from lextypedb.developing.snapshots.saves import baseline_of
from lextypedb.runtime.subcommand import output_encoding, start_subcommand
from lextypedb.runtime.terminal import say
from lextypes.errors import NotReadyError
from lextypes.models import Snapshot


def relay(*arguments: str) -> None:
    """Runs a command, and prints each line of its output as it comes."""
    with start_subcommand(*arguments, stdout=subprocess.PIPE) as process:
        for line in process.stdout or ():
            say(line.decode(output_encoding(), errors="replace").rstrip("\r\n"))


class SaveChecks:
    """A thread that checks one grammar's saves. Those that come meanwhile are checked as one."""

    def __init__(self, grammar: str) -> None:
        self._grammar = grammar
        self._saves: queue.SimpleQueue[Snapshot] = queue.SimpleQueue()
        threading.Thread(target=self._follow, daemon=True).start()

    def add(self, snapshot: Snapshot) -> None:
        self._saves.put(snapshot)

    def _follow(self) -> None:
        while True:
            first = last = self._saves.get()
            while not self._saves.empty():
                last = self._saves.get()
            try:
                close_old_connections()
                self._check(first, last)
            except (OSError, DatabaseError, InterfaceError) as error:
                say(f"The trees and examples of {last} were not checked: {error}.", err=True)

    def _check(self, first: Snapshot, last: Snapshot) -> None:
        if baseline := baseline_of(first):
            # One job leaves the other cores to the pages and the next import.
            relay("diff", str(last), f"--from={baseline.number}", "--broken", "--jobs=1")
        # A save that waits its turn still needs its baseline.
        if self._saves.empty():
            # If an import is running, the check that follows it will prune.
            with suppress(NotReadyError):
                prune_old_saves(self._grammar)
