"""The time and memory of a whole command."""

import resource
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

import psutil


def seconds_of(command: Sequence[str], env: Mapping[str, str] | None = None) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{done.stderr}")
    return time.perf_counter() - start


def seconds_of_children() -> float:
    """The CPU time of all the commands that have ended so far."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def peak_megabytes_of(command: Sequence[str], env: Mapping[str, str], every: float = 0.05) -> float:
    """The largest sum of the proportional set sizes of the command and its workers.

    Sampling takes time from the command, unless `every` is about a second.
    """
    process = psutil.Popen(command, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(each.memory_full_info().pss for each in family))
        time.sleep(every)
    if process.returncode:
        raise RuntimeError(f"{' '.join(command)} failed")
    return peak / 1e6
