"""How worker processes start: by a fork on Linux, and elsewhere as new interpreters.

On macOS a fork of a process that has threads or a database connection can crash or hang.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import TYPE_CHECKING, Any

from lextypedb.runtime.lifeline import die_when_closed
from lextypes.errors import LextypedbError

if TYPE_CHECKING:
    from multiprocessing.context import ForkContext


class _WithoutMain(SpawnProcess):
    """Python would run the user's script again in each worker, as it does any `__main__`."""

    def start(self) -> None:
        main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            super().start()
        finally:
            sys.modules["__main__"] = main


class _Spawning(SpawnContext):
    Process = _WithoutMain


def spawning_context() -> SpawnContext:
    """For a process that has threads, such as a server, on every system."""
    return _Spawning()


def worker_context() -> "ForkContext | SpawnContext":
    usual = "fork" if sys.platform == "linux" else "spawn"
    method = os.environ.get("LEXTYPEDB_START_METHOD") or usual
    if method == "spawn":
        return _Spawning()
    if method == "fork" and method in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("fork")
    raise LextypedbError(f"LEXTYPEDB_START_METHOD is {method}. Set it to {usual}, or unset it.")


class Handover:
    """A value for a worker, which a forked one inherits and a spawned one gets as a pickle."""

    def __init__(self, value: object) -> None:
        self._value = value
        self._pickled: bytes | None = None
        # Django is not imported here: the worker that reads a grammar starts before it loads.
        has_django = "django.apps" in sys.modules and sys.modules["django.apps"].apps.ready
        self._start_django = sys.modules["django"].setup if has_django else None

    def __getstate__(self) -> dict[str, object]:
        # Models can be unpickled only once Django has started, so the value is wrapped till then.
        return {**vars(self), "_value": None, "_pickled": pickle.dumps(self._value)}

    def receive(self) -> Any:
        """Sets the worker up, and returns the value. It is the first thing that a worker calls."""
        _follow_parent()
        if self._pickled is not None:
            if self._start_django:
                self._start_django()
            self._value, self._pickled = pickle.loads(self._pickled), None
        return self._value


def call_in_worker(function: Handover, *arguments: object) -> None:
    """The target of a process whose own function can be imported only once Django has started."""
    function.receive()(*arguments)


def _follow_parent() -> None:
    """A worker that outlived a killed parent would keep the parent's locks for ever."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def exit_with_parent() -> None:
        parent.join()
        os._exit(1)

    if sys.platform == "win32":
        threading.Thread(target=exit_with_parent, daemon=True).start()
    else:
        die_when_closed(parent.sentinel)
