"""Take turns at a job across processes and, on PostgreSQL, across hosts.

Either kind of lock is given up when its process dies, however it dies.
"""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

from django.conf import settings
from django.db import DatabaseError, InterfaceError, connection


def exclusive(job: str, waiting: Callable[[], None] = lambda: None) -> AbstractContextManager[None]:
    """Hold the lock of a job. `waiting` is called first if somebody else has it."""
    digest = hashlib.blake2b(job.encode(), digest_size=7).hexdigest()
    if connection.vendor == "postgresql":
        return _advisory_lock(int(digest, 16), waiting)
    return _file_lock(digest, waiting)


@contextmanager
def _advisory_lock(key: int, waiting: Callable[[], None]) -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s)", [key])
        if not cursor.fetchone()[0]:
            waiting()
            cursor.execute("SELECT pg_advisory_lock(%s)", [key])
    try:
        yield
    finally:
        # A connection that is lost has lost its lock too.
        with suppress(DatabaseError, InterfaceError), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [key])


@contextmanager
def _file_lock(key: str, waiting: Callable[[], None]) -> Iterator[None]:
    from filelock import FileLock, Timeout

    folder = settings.DATA_HOME / "locks"
    folder.mkdir(exist_ok=True)
    lock = FileLock(folder / key)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        waiting()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
