"""Running one of our own commands in a process of its own, where it cannot slow the pages."""

import os
import subprocess
import sys
from pathlib import Path

from django.conf import settings


def start_subcommand(*arguments: str, stdout: int | None = None) -> subprocess.Popen[bytes]:
    """Paths among the arguments must be absolute: it runs where this package is."""
    return subprocess.Popen(
        [sys.executable, "-m", "lextypedb", *arguments],
        stdin=subprocess.DEVNULL,
        stdout=stdout,
        cwd=Path(__file__).parents[2],
        env={**os.environ, "LEXTYPEDB_HOME": str(settings.DATA_HOME)},
    )
