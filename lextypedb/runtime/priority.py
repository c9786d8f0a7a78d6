"""Letting other processes go first."""

import os
import sys


def lower_priority(niceness: int) -> None:
    """Adds to this process's niceness, for good. Windows has none."""
    if sys.platform != "win32":
        os.nice(niceness)
