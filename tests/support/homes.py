"""The product as users run it: the real command, in a process and a data folder of its own."""

import json
import os
import secrets
import socket
import sqlite3
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

import pytest

from tests.support.needs import ROOT

# A proxy named in the environment must not see requests for loopback.
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return result


def answers(url):
    try:
        with opener.open(url, timeout=10) as response:
            return response.status == 200
    except OSError:
        return False


class Home:
    def __init__(self, path, database_url=None):
        self.path = path
        self.env = {
            **{key: value for key, value in os.environ.items() if not key.startswith("DJANGO_")},
            "LEXTYPEDB_HOME": str(path),
            "DATABASE_URL": database_url or "",
            "LEXTYPEDB_CHECK_EXAMPLES": "0",
            "PYTHONPATH": str(ROOT),
        }

    def command(self, *arguments):
        return [sys.executable, "-m", "lextypedb", *map(str, arguments)]

    def run(self, *arguments, status=0, **options):
        done = subprocess.run(
            self.command(*arguments), env=self.env, capture_output=True, text=True, **options
        )
        assert "Traceback" not in done.stderr, done.stderr
        assert status is None or done.returncode == status, done.stdout + done.stderr
        return done

    def json(self, *arguments, **options):
        return json.loads(self.run(*arguments, "--json", **options).stdout)

    def token(self, name="editor", role="editor"):
        return self.run("user", "add", name, "--role", role, "--token").stdout.split()[-1]

    def count(self, table):
        if url := self.env["DATABASE_URL"]:
            import psycopg2

            connection = psycopg2.connect(url)
        else:
            connection = sqlite3.connect(self.path / "lextypedb.sqlite3")
        with closing(connection):
            cursor = connection.cursor()
            cursor.execute(f"SELECT count(*) FROM {table}")
            return cursor.fetchone()[0]

    @contextmanager
    def serve(self, *arguments, command="serve"):
        """Gives the site's address. What the server prints is in `log`."""
        url = f"http://127.0.0.1:{(port := free_port())}"
        self.path.mkdir(parents=True, exist_ok=True)
        self.log = self.path / f"serve-{port}.log"
        with self.log.open("w") as log:
            server = subprocess.Popen(
                self.command(command, *arguments, "--port", port),
                env=self.env,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        try:
            wait_for(lambda: server.poll() is not None or answers(f"{url}/healthz"), "the server")
            assert server.poll() is None, self.log.read_text()
            yield url
        finally:
            if server.poll() is None:
                os.killpg(server.pid, 9)
            server.wait()


@contextmanager
def scratch_database(server_url):
    """The URL of a new database on a PostgreSQL server."""
    import psycopg2

    name = f"scratch_{secrets.token_hex(6)}"
    with closing(psycopg2.connect(server_url)) as connection:
        connection.autocommit = True
        connection.cursor().execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
        finally:
            connection.cursor().execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def new_home(path):
    """An empty home, on PostgreSQL if that is what the suite is running on."""
    if server_url := os.environ.get("DATABASE_URL"):
        with scratch_database(server_url) as url:
            yield Home(path, url)
    else:
        yield Home(path)


@pytest.fixture
def home(tmp_path):
    with new_home(tmp_path / "home") as fresh:
        yield fresh


def call(url, body=None, token=None):
    """The status and the text of a GET, or with a body of a PUT."""
    request = urllib.request.Request(
        url,
        data=body and json.dumps(body).encode(),
        headers={"Content-Type": "application/json"}
        | ({"Authorization": f"Bearer {token}"} if token else {}),
        method="PUT" if body else "GET",
    )
    try:
        with opener.open(request, timeout=90) as response:
            return response.status, response.read().decode()
    except urllib.error.HTTPError as error:
        return error.code, error.read().decode()
