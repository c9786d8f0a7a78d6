"""Running one of our own commands in a process of its own, where it cannot slow the pages."""

import os
import subprocess
import sys
import weakref
from pathlib import Path

from lextypedb.runtime.lifeline import die_when_closed

_LIFELINE = "_LEXTYPEDB_LIFELINE"


def start_subcommand(
    *arguments: str, stdout: int | None = None, task: str = ""
) -> subprocess.Popen[bytes]:
    """Starts a command, which ends if this process does or lets go of the result.

    Paths among the arguments must be absolute: it runs where this package is. It writes in the
    encoding of this process's standard output. The server's other processes find it by its `task`.
    """
    from django.conf import settings

    from lextypedb.runtime.server_processes import enrol

    environment = {
        **os.environ,
        "LEXTYPEDB_HOME": str(settings.DATA_HOME),
        "PYTHONIOENCODING": output_encoding(),
    }
    lifeline, held = os.pipe()
    passed = []
    if sys.platform != "win32":
        passed, environment[_LIFELINE] = [lifeline], str(lifeline)
    try:
        process = subprocess.Popen(
            [sys.executable, "-m", "lextypedb", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            cwd=Path(__file__).parents[2],
            env=environment,
            pass_fds=passed,
        )
    except OSError:
        os.close(held)
        raise
    finally:
        os.close(lifeline)
    enrol("helper", process.pid, task)
    weakref.finalize(process, os.close, held)
    return process


def output_encoding() -> str:
    return getattr(sys.stdout, "encoding", None) or "utf-8"


def follow_starter() -> None:
    """If `start_subcommand` started this process, makes it end with the one that did."""
    if lifeline := os.environ.pop(_LIFELINE, ""):
        die_when_closed(int(lifeline))
