"""The processes that serve one data folder. Others find each by a file there."""

from contextlib import suppress
from pathlib import Path
from typing import Literal

import psutil
from django.conf import settings

Role = Literal["pages", "helper"]
"""A helper is a parser or a background job."""
_FOLDER = "running"
_CLOCKS_DIFFER = 5


def running_folder() -> Path:
    """Only the server's own account may enter it."""
    folder = Path(settings.DATA_HOME, _FOLDER)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def enrol(role: Role, pid: int, task: str = "") -> None:
    with suppress(OSError):
        (running_folder() / f"{role}-{pid}").write_text(task)


def withdraw(role: Role, pid: int) -> None:
    Path(settings.DATA_HOME, _FOLDER, f"{role}-{pid}").unlink(missing_ok=True)


def enrolled(role: Role) -> list[psutil.Process]:
    return list(tasks_of(role))


def running_tasks() -> set[str]:
    """Those of the background jobs. A parser has none."""
    return set(tasks_of("helper").values()) - {""}


def tasks_of(role: Role) -> dict[psutil.Process, str]:
    """Of the processes that still run. It removes the files of the dead."""
    found = {}
    for file in Path(settings.DATA_HOME, _FOLDER).glob(f"{role}-*"):
        with suppress(OSError):
            if (process := _process_of(file)) is None:
                file.unlink()
            else:
                found[process] = file.read_text()
    return found


def _process_of(file: Path) -> psutil.Process | None:
    with suppress(ValueError, OSError, psutil.Error):
        process = psutil.Process(int(file.name.partition("-")[2]))
        # A process that is younger than the file only has the number of the one that ended.
        is_same = process.create_time() < file.stat().st_mtime + _CLOCKS_DIFFER
        if is_same and process.status() != psutil.STATUS_ZOMBIE:
            return process
    return None
