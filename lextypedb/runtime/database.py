"""Start Django and bring the database up to this version, as every command does first."""

import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import django
from django.apps import apps
from django.conf import settings
from django.db import connection

from lextypedb.runtime.home import DATABASE_FILE, home_path, stamped_name
from lextypes.errors import LextypedbError

_OWN_APPS = ("lextypes", "lexicon", "treebank", "crosslinks", "wiki")


class NoDataError(LextypedbError):
    """There is no database where one was expected."""


def open_database(create: bool = False) -> None:
    """Raises NoDataError if there is no database yet, unless it may `create` one.

    Only a command that adds data may. For any other, a missing database means a wrong setting.
    """
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lextypedb.settings")
    if not apps.ready:
        if not os.environ.get("DATABASE_URL"):
            check_file(home_path() / DATABASE_FILE, create)
        django.setup()
    applied = _applied_migrations()
    if _is_current(applied):
        return
    if not (applied or create):
        raise _no_data()
    from lextypedb.runtime.locks import exclusive

    with exclusive("migrate"):
        applied = _applied_migrations()
        if not _is_current(applied):
            _migrate(keep_copy=bool(applied))


def _no_data() -> NoDataError:
    place = "the database of DATABASE_URL" if os.environ.get("DATABASE_URL") else home_path()
    return NoDataError(
        f"There is no lextypedb data in {place}. Check LEXTYPEDB_HOME and DATABASE_URL, "
        "or begin with: lextypedb import FOLDER"
    )


def check_file(path: Path, create: bool) -> None:
    """Call this before Django connects, which would make a missing file or alter a foreign one."""
    if not path.exists() or not path.stat().st_size:
        if not create:
            raise _no_data()
    elif not _is_ours(path):
        raise LextypedbError(
            f"{path} is not a database of lextypedb, and was left as it is. Move it away and "
            "restore a backup, or set LEXTYPEDB_HOME to another folder."
        )


def _is_ours(path: Path) -> bool:
    """A database that is empty counts, and so does one whose first migration was interrupted."""
    try:
        with closing(sqlite3.connect(path, timeout=60)) as database:
            tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
            if "django_migrations" not in tables:
                return not tables
            labels = {app for (app,) in database.execute("SELECT app FROM django_migrations")}
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_NOTADB:
            return False
        raise LextypedbError(f"The database {path} cannot be read: {error}.") from error
    return bool(labels.intersection(_OWN_APPS)) or labels <= {"auth", "contenttypes", "sessions"}


def _applied_migrations() -> set[tuple[str, str]]:
    if "django_migrations" not in connection.introspection.table_names():
        return set()
    with connection.cursor() as cursor:
        cursor.execute("SELECT app, name FROM django_migrations")
        return set(cursor.fetchall())


def _known_migrations() -> list[tuple[str, str]]:
    """Read off the file names, since loading the migrations would slow every command."""
    return [
        (app.label, path.stem)
        for app in apps.get_app_configs()
        for path in sorted(Path(app.path, "migrations").glob("[0-9]*.py"))
    ]


def _is_current(applied: set[tuple[str, str]]) -> bool:
    known = set(_known_migrations())
    if any(app in _OWN_APPS for app, _ in applied - known):
        raise LextypedbError(
            "This database was written by a later version of lextypedb. "
            "Upgrade lextypedb, or set LEXTYPEDB_HOME to another folder."
        )
    return known <= applied


def _migrate(keep_copy: bool) -> None:
    from django.core.management import call_command

    if keep_copy and connection.vendor == "sqlite":
        path = settings.DATA_HOME / stamped_name("before-upgrade", ".sqlite3")
        with closing(sqlite3.connect(path)) as copy:
            connection.connection.backup(copy)
        print(f"Upgrading the database. The old one is kept as {path}", file=sys.stderr)
    elif keep_copy:
        print("Upgrading the database.", file=sys.stderr)
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
