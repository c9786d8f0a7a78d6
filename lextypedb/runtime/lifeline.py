"""Ending a child process when its parent ends, however the parent ends.

The parent holds the writing end of a pipe and never writes. The system closes it even after
`kill -9`. A thread that waited for that could not act while the child was stuck in C code that
holds the interpreter's lock, as a regular expression does, so the child is killed from outside.
"""

import os
import select
import signal
import subprocess
import sys

# A program that kills the child when the lifeline closes. If the child ends first, the program's
# standard input closes, and it ends too.
_GUARD = """
import os, select, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
lifeline, child = map(int, sys.argv[1:])
select.select([0, lifeline], [], [])
if os.getppid() == child:
    os.kill(child, signal.SIGKILL)
"""
_guards: list[subprocess.Popen[bytes]] = []


def die_when_closed(lifeline: int) -> None:
    """Has this process killed once the pipe's other end is closed. Not for Windows.

    `lifeline` is the pipe's reading end. Each process needs a pipe of its own.
    """
    if sys.platform == "linux":
        _ask_the_kernel(lifeline)
    else:
        start_guard(lifeline)


def _ask_the_kernel(lifeline: int) -> None:
    import fcntl

    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
    fcntl.fcntl(lifeline, fcntl.F_SETFL, fcntl.fcntl(lifeline, fcntl.F_GETFL) | os.O_ASYNC)
    # No signal comes for a pipe that was closed already.
    poll = select.poll()
    poll.register(lifeline, select.POLLIN)
    if poll.poll(0):
        os._exit(1)


def start_guard(lifeline: int) -> None:
    """Starts a small process that does the killing, where the kernel cannot be asked to."""
    command = [sys.executable, "-I", "-S", "-c", _GUARD, str(lifeline), str(os.getpid())]
    _guards.append(subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[lifeline]))
