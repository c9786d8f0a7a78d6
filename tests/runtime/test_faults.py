"""Whatever happens to an import or to the database, the site serves on and loses no edit."""

import json
import random
import resource
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from importlib.util import find_spec

import pytest

from tests.support.grammars import SAMPLE
from tests.support.homes import Home, call, wait_for
from tests.support.needs import need
from tests.support.postgres import server_programs, throwaway_server

# Runs the command, and kills it with SIGKILL as it is about to make its nth write.
KILLED = """
import os, sys
from lextypedb.runtime.database import open_database
open_database(create=True)
from django.db import connection
from lextypedb.cli import main
left = int(sys.argv.pop(1))
def count(execute, sql, *rest):
    global left
    left -= sql.startswith(("INSERT", "UPDATE", "DELETE"))
    if left < 0:
        os.kill(os.getpid(), 9)
    return execute(sql, *rest)
with connection.execute_wrapper(count):
    main()
"""
FULL_DISK = """
CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS
$$ BEGIN RAISE disk_full USING MESSAGE = 'No space left on device'; END $$;
CREATE TRIGGER no_space BEFORE INSERT ON lexicon_storedentry EXECUTE FUNCTION no_space();
"""


@pytest.fixture
def grammar(home, tmp_path):
    folder = shutil.copytree(SAMPLE, tmp_path / "sample")
    home.run("import", folder)
    return folder


def add_entries(grammar, count):
    with (grammar / "lexicon/nouns.tdl").open("a", encoding="utf-8") as lexicon:
        for n in range(count):
            lexicon.write(f'\nmore_{n} := ordinary-nohon-n-lex & [ STEM < "語{n}" > ].')


def snapshot_served(url):
    assert call(f"{url}/sample/types/ordinary-nohon-n-lex")[0] == 200
    found = json.loads(call(f"{url}/api/v1/grammars/sample")[1])
    listed = json.loads(call(f"{url}/api/v1/grammars/sample/lexical-types?limit=2000")[1])
    assert sum(each["entries"] for each in listed["items"]) == found["counts"]["entries"]
    return found["snapshot"]


def assert_next_import_clears_up(home, grammar, url):
    entries = home.json("import", grammar)["counts"]["entries"]
    assert snapshot_served(url) == home.count("lextypes_snapshot") == 2
    assert home.count("lexicon_entry WHERE part_id > 1") == entries


def test_an_import_killed_at_any_point_leaves_the_old_snapshot_serving(home, grammar):
    add_entries(grammar, 50)
    with home.serve() as url:
        # PostgreSQL's bulk loads are COPYs, which leave fewer statements to count.
        points = range(3) if home.env["DATABASE_URL"] else random.Random(8).sample(range(9), 4)
        for point in points:
            command = [sys.executable, "-c", KILLED, str(point), "import", grammar]
            assert subprocess.run(command, env=home.env, capture_output=True).returncode == -9
            assert snapshot_served(url) == 1
        assert home.count("lextypes_snapshot") > 1
        assert_next_import_clears_up(home, grammar, url)


def test_a_full_disk_fails_the_import_clearly_and_leaves_the_old_snapshot(home, grammar):
    add_entries(grammar, 8000)
    with home.serve() as url:
        if database := home.env["DATABASE_URL"]:
            import psycopg2

            with closing(psycopg2.connect(database)) as connection:
                connection.autocommit = True
                connection.cursor().execute(FULL_DISK)
                failed = home.run("import", grammar, status=1)
                connection.cursor().execute("DROP FUNCTION no_space CASCADE")
        else:
            size = (home.path / "lextypedb.sqlite3").stat().st_size

            def no_growth():
                resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

            failed = home.run("import", grammar, status=1, preexec_fn=no_growth)
        assert "free space" in failed.stderr
        assert snapshot_served(url) == 1
        assert_next_import_clears_up(home, grammar, url)


def test_twenty_editors_and_readers_during_an_import_get_no_error_and_lose_no_edit(home, grammar):
    token = home.token()
    add_entries(grammar, 8000)
    with home.serve() as url:
        api = f"{url}/api/v1/grammars/sample"
        types = [each["name"] for each in json.loads(call(f"{api}/lexical-types")[1])["items"]][:10]
        importing = subprocess.Popen(home.command("import", grammar), env=home.env)

        def rounds():
            for number in range(400):
                yield number
                if importing.poll() is not None:
                    return

        def edit(name):
            for number in rounds():
                body = {"base_revision": number, "definition": f"Edit {number} of {name}"}
                assert call(f"{api}/discussion/{name}", body, token)[0] == 200
            return number

        def read(name):
            return {call(f"{url}/sample/types/{name}")[0] for _ in rounds()}

        with ThreadPoolExecutor(20) as people:
            edits, reads = people.map(edit, types), people.map(read, types)
            assert set().union(*reads) == {200}
        assert importing.wait() == 0
        assert snapshot_served(url) == 2
        for name, last in zip(types, edits, strict=True):
            found = json.loads(call(f"{api}/types/{name}")[1])
            assert (found["revision"], found["definition"]) == (last + 1, f"Edit {last} of {name}")


def test_two_imports_at_once_take_turns(home):
    both = [subprocess.Popen(home.command("import", SAMPLE), env=home.env) for _ in range(2)]
    assert [each.wait() for each in both] == [0, 0]
    assert home.count("lextypes_snapshot") == 1


def test_an_acknowledged_edit_outlasts_a_killed_site(home, write_grammar):
    token, body = home.token(), {"base_revision": 0, "definition": "Kept."}
    with home.serve(write_grammar()) as url:
        assert call(f"{url}/api/v1/grammars/toy/discussion/noun-lex", body, token)[0] == 200
    assert home.json("show", "toy", "noun-lex")["definition"] == "Kept."


def test_the_site_recovers_by_itself_when_postgresql_restarts(tmp_path, write_grammar):
    need(server_programs(), "PostgreSQL's server programs")
    need(find_spec("psycopg2"), "psycopg2")
    with throwaway_server() as database:
        home = Home(tmp_path / "home", database.url)
        token, body = home.token(), {"base_revision": 0, "definition": "Kept."}
        with home.serve(write_grammar()) as url:
            assert call(f"{url}/api/v1/grammars/toy/discussion/noun-lex", body, token)[0] == 200
            database.stop()
            paths = ("healthz", "toy/types/noun-lex", "api/v1/grammars/toy")
            assert [call(f"{url}/{path}", token=token)[0] for path in paths] == [503] * 3
            database.start()
            assert all("Kept." in call(f"{url}/toy/types/noun-lex")[1] for _ in range(10))


def test_deleted_or_corrupt_indexes_are_rebuilt_under_a_running_site(home, grammar):
    home.token()
    with home.serve() as url:

        def answered():
            routes = ("search?q=humble", "sentences?q=_inu_n%5B%5D")
            found = [call(f"{url}/api/v1/grammars/sample/{route}") for route in routes]
            assert {status for status, _text in found} <= {200, 503}, found
            return all(status == 200 for status, _text in found) and found

        for file in (home.path / "indexes").glob("*/*/**/*"):
            if file.is_file():
                file.write_bytes(b"not an index" * 50)
        right = wait_for(answered, "the corrupt indexes to be rebuilt")
        assert all(json.loads(text)["count"] for _status, text in right)
        shutil.rmtree(home.path / "indexes")
        assert wait_for(answered, "the deleted indexes to be rebuilt") == right
