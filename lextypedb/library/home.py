"""A data folder, and making it the one that Django works on for the length of a call."""

import os
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.library.django_setup import OWN_SETTINGS, set_up_django, site_home
from lextypedb.runtime.failures import explain
from lextypedb.runtime.home import DATABASE_FILE, data_home, home_path
from lextypes.errors import LextypedbError

if TYPE_CHECKING:
    from django.db.backends.base.base import BaseDatabaseWrapper

Folder = str | os.PathLike[str]

# Django's settings belong to the whole process, so calls from several threads take turns.
_turn = threading.RLock()


class Home:
    def __init__(self, folder: Folder | None) -> None:
        with _turn:
            site = site_home()
            self.path = Path(folder).expanduser().absolute() if folder else site or home_path()
        self._is_the_site = self.path == site
        # By process: a forked child must not use its parent's.
        self._connections: dict[int, BaseDatabaseWrapper] = {}
        weakref.finalize(self, _close, self._connections)

    def prepare(self, create: bool = False) -> bool:
        """Bring the database up to this version. False if there is none and it may not `create`."""
        from lextypedb.runtime.database import NoDataError, check_file, open_database

        try:
            with _turn, _own_errors(), _environment(self.path):
                if not (self._is_the_site or os.environ.get("DATABASE_URL")):
                    check_file(self.path / DATABASE_FILE, create)
                if create:
                    data_home()
            with self.active():
                open_database(create)
        except NoDataError:
            return False
        return True

    @contextmanager
    def active(self) -> Iterator[None]:
        """In the block, queries go to this home, and an index that is missing is built."""
        with _turn, _own_errors(), _environment(self.path):
            set_up_django()
            from lextypedb.runtime.indexes import building_in_place

            with nullcontext() if self._is_the_site else self._database(), building_in_place():
                yield

    @contextmanager
    def _database(self) -> Iterator[None]:
        from django.conf import settings
        from django.db import connections

        if os.getpid() not in self._connections:
            self._connections[os.getpid()] = self._connect()
        own = self._connections[os.getpid()]
        before = connections["default"], settings.DATA_HOME
        connections["default"], settings.DATA_HOME = own, self.path
        try:
            yield
        finally:
            connections["default"], settings.DATA_HOME = before
            # A server may have dropped the connection. The next call then opens another.
            if own.errors_occurred and not own.in_atomic_block:
                own.close()

    def _connect(self) -> "BaseDatabaseWrapper":
        from django.db import connections

        connection = connections["default"].copy()
        if connection.vendor == "sqlite":
            connection.settings_dict["NAME"] = self.path / DATABASE_FILE
        connection.inc_thread_sharing()
        return connection


def _close(connections: "dict[int, BaseDatabaseWrapper]") -> None:
    if own := connections.get(os.getpid()):
        own.close()


@contextmanager
def _environment(home: Path) -> Iterator[None]:
    """The variables that a command would have. The program gets its own back."""
    wanted = {"LEXTYPEDB_HOME": str(home), "DJANGO_SETTINGS_MODULE": OWN_SETTINGS}
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update(wanted)
    try:
        yield
    finally:
        for name in wanted:
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def _own_errors() -> Iterator[None]:
    """A failure of the disk, the database or an encoding leaves the block as a LextypedbError."""
    try:
        yield
    except LextypedbError:
        raise
    except Exception as error:
        if message := explain(error):
            raise LextypedbError(message) from error
        raise
