"""What morphology has worked out for a snapshot, in a file that every process shares."""

import json
import os
import sqlite3
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_WAIT_SECONDS = 2


class FileMemo:
    """A cache: where the file is damaged or cannot be written, answers are worked out again."""

    def __init__(self, path: Path, is_sound: Callable[[], bool] = lambda: True) -> None:
        """An answer is kept only if `is_sound` then: others may share the file."""
        self._path, self._is_sound = path, is_sound
        self._lock = threading.Lock()
        self._connection: tuple[int, sqlite3.Connection] | None = None

    def get(self, key: str) -> list[list[str]] | None:
        rows = self._execute("SELECT value FROM memo WHERE key = ?", key)
        with suppress(ValueError):
            return list(json.loads(rows[0][0])) if rows else None
        return None

    def __setitem__(self, key: str, value: list[list[str]]) -> None:
        if self._is_sound():
            self._execute("INSERT OR REPLACE INTO memo VALUES (?, ?)", key, json.dumps(value))

    def _execute(self, statement: str, *values: str) -> list[tuple[str]]:
        with self._lock:
            try:
                return self._connect().execute(statement, values).fetchall()
            except (sqlite3.OperationalError, OSError):
                self._connection = None
            except sqlite3.DatabaseError:
                self._connection = None
                with suppress(OSError):
                    self._path.unlink()
            return []

    def _connect(self) -> sqlite3.Connection:
        """A connection does not survive a fork, so each process makes its own."""
        if self._connection is None or self._connection[0] != os.getpid():
            self._path.parent.mkdir(parents=True, exist_ok=True)
            connection = sqlite3.connect(
                self._path, timeout=_WAIT_SECONDS, isolation_level=None, check_same_thread=False
            )
            connection.execute("PRAGMA synchronous = OFF")
            connection.execute("CREATE TABLE IF NOT EXISTS memo (key TEXT PRIMARY KEY, value TEXT)")
            self._connection = os.getpid(), connection
        return self._connection[1]
