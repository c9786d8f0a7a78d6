"""Start Django and bring the database up to this version, as every command does first."""

import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import django
from django.apps import apps
from django.conf import settings
from django.db import connection, transaction

from lextypedb.runtime.home import stamped_name
from lextypes.errors import LextypedbError

_OWN_APPS = ("lextypes", "lexicon", "treebank", "crosslinks", "wiki")


def open_database() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lextypedb.settings")
    if not apps.ready:
        django.setup()
    if _is_current(_applied_migrations()):
        return
    from lextypedb.runtime.locks import exclusive

    with exclusive("migrate"):
        applied = _applied_migrations()
        if not applied:
            _create_tables()
        elif not _is_current(applied):
            _migrate()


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


def _create_tables() -> None:
    """Make today's tables directly, several times faster than replaying the migrations."""
    from django.db.migrations.recorder import MigrationRecorder

    recorded = MigrationRecorder.Migration
    has_record = MigrationRecorder(connection).has_table()
    with connection.schema_editor() as editor, transaction.atomic():
        if not has_record:
            editor.create_model(recorded)
        for model in apps.get_models():
            editor.create_model(model)
        recorded.objects.bulk_create(
            recorded(app=app, name=name) for app, name in _known_migrations()
        )


def _migrate() -> None:
    from django.core.management import call_command

    if connection.vendor == "sqlite":
        path = settings.DATA_HOME / stamped_name("before-upgrade", ".sqlite3")
        with closing(sqlite3.connect(path)) as copy:
            connection.connection.backup(copy)
        print(f"Upgrading the database. The old one is kept as {path}", file=sys.stderr)
    call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
