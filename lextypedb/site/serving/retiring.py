"""Replacing a gunicorn worker that is too large even without its caches.

Python gives memory back only in blocks of a megabyte that hold no object at all. After a few large
pages nearly every block holds one, and only ending the process frees them.
"""

import os
import signal

from filelock import FileLock

from lextypedb.runtime.background import has_awaited_job
from lextypedb.runtime.budget import page_processes
from lextypedb.runtime.server_processes import running_folder, withdraw


def retire() -> bool:
    """Has this worker finish its requests and end, so that gunicorn starts another.

    False if nothing would answer meanwhile, or if a job that a page waits for would end with it.
    """
    if has_awaited_job():
        return False
    with FileLock(running_folder() / "retiring.lock"):
        if len(page_processes()) < 2:
            return False
        withdraw("pages", os.getpid())
    os.kill(os.getpid(), signal.SIGTERM)
    return True
