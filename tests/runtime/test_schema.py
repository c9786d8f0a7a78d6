import sqlite3
import subprocess
import sys
from contextlib import closing

from django.core.management import call_command

from tests.support.homes import Home
from tests.support.needs import ROOT


def test_the_migrations_describe_the_models(db):
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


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
    home.token()
    with closing(sqlite3.connect(tmp_path / "lextypedb.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations VALUES (NULL, 'wiki', '9999_later', '2099')"
        )
    assert "later version" in home.run("index", status=1).stderr
