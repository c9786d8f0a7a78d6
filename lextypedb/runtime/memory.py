"""How much memory a process takes, and making this one take less."""

import ctypes
import gc
import sys
from contextlib import suppress

import psutil

from lextypes.caches import forget_idlest

_SHARES_DROPPED = 0, 0.25, 0.4, 0.6, 1.0
"""Of the results that are left, at each try."""
_ROOM = 0.9
"""A process shrinks to this much of its limit, so that it need not do so again at once."""
_M_ARENA_MAX = -8


def resident_megabytes(process: psutil.Process) -> float:
    """0 if it has ended."""
    try:
        return process.memory_info().rss / 1e6
    except psutil.Error:
        return 0


def own_megabytes(process: psutil.Process) -> float:
    """On Linux, pages that processes share are divided among them. That takes longer to read."""
    with suppress(psutil.Error):
        if sys.platform == "linux":
            return process.memory_full_info().pss / 1e6
    return resident_megabytes(process)


def exceeds(process: psutil.Process, megabytes: float) -> bool:
    return resident_megabytes(process) > megabytes and own_megabytes(process) > megabytes


def keep_within(megabytes: float) -> bool:
    """If this process is larger, drops cached results, the idlest first. Says whether it fits."""
    process = psutil.Process()
    if not exceeds(process, megabytes):
        return True
    for share in _SHARES_DROPPED:
        if forget_idlest(share) or not share:
            gc.collect()
        _ask_glibc("malloc_trim", 0)
        if not exceeds(process, _ROOM * megabytes):
            return True
    return not exceeds(process, megabytes)


def share_one_heap() -> None:
    """Otherwise each thread has a heap, and what one of them frees is of no use to the others."""
    _ask_glibc("mallopt", _M_ARENA_MAX, 1)


def _ask_glibc(function: str, *arguments: int) -> None:
    """Other C libraries lack these functions, and do not hoard freed memory as it does."""
    if sys.platform == "linux" and (found := getattr(ctypes.CDLL(None), function, None)):
        found(*arguments)
