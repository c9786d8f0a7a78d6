"""What users stored with a release opens, whole, in this version.

Each folder here was written by the version that it is named after, and is never changed. It has a
backup and the SQLite database of a home in which `grammar/` was imported and people had written one
of everything. `answers.json` has what that version's API said of them.
"""

import gzip
import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from lextypedb import __version__
from tests.support.homes import call
from tests.support.needs import ROOT

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/answers.json"))
NAMED_ROWS = {"lextypes_definition": "name", "lexicon_entry": "name", "crosslinks_link": "type"}
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def without_additions(new, old):
    """`new` without the keys that `old` did not have."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: without_additions(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return [without_additions(*pair) for pair in zip(new, old, strict=True)]
    return new


def assert_answers_as_before(home, release):
    recorded = json.loads((release / "answers.json").read_text(encoding="utf-8"))
    with home.serve() as url:
        assert call(f"{url}/toy")[0] == 404
        for path, old in recorded["answers"].items():
            status, text = call(f"{url}/api/v1/{path}", token=recorded["token"])
            assert (path, status) == (path, 200)
            assert without_additions(json.loads(text), old) == old, path


def copy_to_postgresql(file, home):
    """Gives the home's database the tables of the release, by its migrations, and then its rows."""
    import psycopg2

    with (
        closing(sqlite3.connect(file)) as source,
        closing(psycopg2.connect(home.env["DATABASE_URL"])) as target,
    ):
        applied = source.execute("SELECT app, name FROM django_migrations").fetchall()
        script = (
            "from django.db import connection\n"
            "from django.db.migrations.executor import MigrationExecutor\n"
            f"MigrationExecutor(connection).migrate({sorted(dict(sorted(applied)).items())})"
        )
        shell = [sys.executable, ROOT / "manage.py", "shell", "--no-imports", "-c", script]
        subprocess.run(shell, env=home.env, check=True)
        cursor = target.cursor()
        tables = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
        for table in {name for (name,) in source.execute(tables)} - {"django_migrations"}:
            copy_rows(source, cursor, table)
        target.commit()


def copy_rows(source, cursor, table):
    rows = source.execute(f"SELECT * FROM {table}")
    names = [column[0] for column in rows.description]
    columns, places = ", ".join(f'"{name}"' for name in names), ", ".join(["%s"] * len(names))
    # As text, PostgreSQL takes SQLite's 0 and 1 for a boolean as well as for a number.
    values = [[str(each) if isinstance(each, int) else each for each in row] for row in rows]
    cursor.executemany(f"INSERT INTO {table} ({columns}) VALUES ({places})", values)
    if "id" in names:
        sequence = f"pg_get_serial_sequence('{table}', 'id')"
        cursor.execute(f"SELECT setval({sequence}, max(id)) FROM {table}")


@every_release
def test_a_released_database_opens_with_its_snapshots_and_all_that_was_written(release, home):
    home.path.mkdir()
    file = home.path / "lextypedb.sqlite3"
    file.write_bytes(gzip.decompress((release / "lextypedb.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(file)) as old:
        ids = {
            table: [
                f"{key} {name}" for key, name in old.execute(f"SELECT id, {column} FROM {table}")
            ]
            for table, column in NAMED_ROWS.items()
        }
    if home.env["DATABASE_URL"]:
        copy_to_postgresql(file, home)
        file.unlink()
    assert_answers_as_before(home, release)
    for table, rows in ids.items():
        listed = ", ".join(f"'{row}'" for row in rows)
        same = f"{table} WHERE id || ' ' || {NAMED_ROWS[table]} IN ({listed})"
        assert home.count(same) == len(rows) > 0
    # A later version reads the same files anew, since it may read them better.
    imported = home.json("import", release / "grammar", "--name", "toy")
    assert imported["changed"] == (release.name != __version__)


@every_release
def test_a_released_backup_restores_on_either_database(release, home):
    home.run("import", release / "grammar", "--name", "toy")
    home.run("dictionary", "add", "words", release / "words.csv")
    home.run("restore", release / "backup.jsonl")
    assert_answers_as_before(home, release)
