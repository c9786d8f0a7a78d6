import sqlite3
import subprocess
import sys
from contextlib import closing

from django.core.management import call_command

from tests.support.homes import Home
from tests.support.needs import ROOT


def schema_of(home):
    with closing(sqlite3.connect(home.path / "lextypedb.sqlite3")) as database:

        def rows(sql):
            return database.execute(sql).fetchall()

        return sorted(rows("SELECT app, name FROM django_migrations")), {
            table: (
                sorted(column[1:] for column in rows(f"PRAGMA table_info({table})")),
                sorted(key[2:] for key in rows(f"PRAGMA foreign_key_list({table})")),
                sorted(
                    (index[2], index[4], [c[2] for c in rows(f"PRAGMA index_info({index[1]})")])
                    for index in rows(f"PRAGMA index_list({table})")
                ),
            )
            for (table,) in rows("SELECT name FROM sqlite_master WHERE type = 'table'")
        }


def test_the_migrations_describe_the_models(db):
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


def test_the_tables_that_a_command_makes_are_those_that_the_migrations_make(tmp_path):
    direct, migrated = Home(tmp_path / "direct"), Home(tmp_path / "migrated")
    direct.run("index")
    subprocess.run([sys.executable, ROOT / "manage.py", "migrate"], env=migrated.env, check=True)
    assert schema_of(direct) == schema_of(migrated)


def test_a_sqlite_home_is_copied_before_it_is_migrated(tmp_path):
    home = Home(tmp_path)
    subprocess.run(
        [sys.executable, ROOT / "manage.py", "migrate", "lextypes"], env=home.env, check=True
    )
    assert "Upgrading" in home.run("index").stderr
    (copy,) = tmp_path.glob("before-upgrade-*.sqlite3")
    with closing(sqlite3.connect(copy)) as old:
        assert old.execute("SELECT DISTINCT app FROM django_migrations").fetchall() == [
            ("lextypes",)
        ]
    assert home.count("wiki_document") == 0


def test_a_database_of_a_later_version_is_left_alone(tmp_path):
    home = Home(tmp_path)
    home.run("index")
    with closing(sqlite3.connect(tmp_path / "lextypedb.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations VALUES (NULL, 'wiki', '9999_later', '2099')"
        )
    assert "later version" in home.run("index", status=1).stderr
