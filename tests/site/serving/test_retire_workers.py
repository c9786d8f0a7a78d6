"""gunicorn's workers that cannot shrink, on real processes."""

import subprocess
import sys
from contextlib import contextmanager
from importlib.util import find_spec

import psutil

from tests.support.homes import answers, call, free_port, wait_for
from tests.support.needs import need

SITE = """
import os
from django.core.signals import request_started
from lextypedb.wsgi import application as site

held = []

def application(environ, start_response):
    if environ["PATH_INFO"] != "/grow":
        return site(environ, start_response)
    request_started.send(None, environ=environ)
    held.append(b"x" * 450_000_000)
    start_response("200 OK", [])
    return [str(os.getpid()).encode()]
"""


@contextmanager
def gunicorn(home, folder, workers):
    need(find_spec("gunicorn"), "gunicorn")
    (folder / "growing.py").write_text(SITE)
    address, log = f"127.0.0.1:{free_port()}", folder / "log"
    options = f"--bind {address} --preload --workers {workers} --threads 2 --no-control-socket"
    command = [sys.executable, "-m", "gunicorn", "growing", *options.split()]
    environment = home.env | {"LEXTYPEDB_MEMORY": "500"}
    with log.open("w") as errors:
        process = subprocess.Popen(command, env=environment, cwd=folder, stderr=errors)
    try:
        wait_for(lambda: answers(f"http://{address}/healthz"), "gunicorn")
        yield f"http://{address}", log
    finally:
        process.terminate()
        process.wait()


def drawing_pages(home, url):
    """The workers that have had a request. It makes one more, which must be answered."""
    assert answers(f"{url}/healthz")
    return {int(file.name.split("-")[1]) for file in (home.path / "running").glob("pages-*")}


def test_a_worker_that_stays_too_large_is_replaced_and_no_request_fails(home, tmp_path):
    with gunicorn(home, tmp_path, workers=2) as (url, log):
        wait_for(lambda: len(drawing_pages(home, url)) == 2, "both workers")
        first, grown = drawing_pages(home, url), int(call(f"{url}/grow")[1])
        wait_for(lambda: drawing_pages(home, url) - first, "a new worker")
        assert first - drawing_pages(home, url) == {grown}
        assert not psutil.pid_exists(grown)
        assert "LEXTYPEDB_MEMORY" not in log.read_text()


def test_the_only_worker_stays_and_warns(home, tmp_path):
    with gunicorn(home, tmp_path, workers=1) as (url, log):
        grown = int(call(f"{url}/grow")[1])
        wait_for(lambda: "LEXTYPEDB_MEMORY=500" in log.read_text(), "the warning")
        assert drawing_pages(home, url) == {grown}
