"""The service on real processes. The scripts run in a home of their own."""

import json
import subprocess
import sys
from contextlib import suppress
from textwrap import dedent

import psutil
import pytest

from tests.support.agreeing import agreeing
from tests.support.homes import call, wait_for

PRELUDE = """
import os, threading, time, django, psutil
os.environ["DJANGO_SETTINGS_MODULE"] = "lextypedb.settings"
django.setup()
from lextypedb.reference.parse.service import BusyError, StoppedError, worker
from lextypedb.reference.parse.service.pool import Pool
from lextypedb.runtime.scope import find_scope
from parsing.limits import Limits
from tests.support import agreeing as job

snapshot, pool = find_scope("toy").snapshot, Pool(1, 0, idle_seconds=2)

def run(function, *arguments, seconds=60, wait=120):
    try:
        return pool.run(worker.Call(snapshot, Limits(), function, arguments, "en"), seconds, wait)
    except (BusyError, StoppedError) as error:
        return f"{type(error).__name__}: {error}"
"""


@pytest.fixture
def filled(home, write_grammar):
    home.run("import", agreeing(write_grammar), "--name", "toy")
    return home


def test_a_worker_is_refused_killed_replaced_and_ended(filled):
    script = """
    assert "starting" in run(job.process, wait=0)
    first = run(job.process)
    assert first != os.getpid() and psutil.Process(first).nice() > psutil.Process().nice()

    slow = threading.Thread(target=lambda: print(run(job.sleep, 60, seconds=1.5)))
    slow.start()
    time.sleep(0.3)
    print(run(job.process))
    slow.join()
    assert not psutil.pid_exists(first)

    worker.MOST_MEGABYTES = (psutil.Process(run(job.process)).memory_info().rss >> 20) + 100
    assert run(job.hoard).endswith(" MB.")

    print(run(job.status, "dogs bark"))
    last = run(job.process)
    while psutil.pid_exists(last):
        time.sleep(0.1)
    """
    command = [sys.executable, "-c", PRELUDE + dedent(script)]
    done = subprocess.run(command, env=filled.env, capture_output=True, text=True, timeout=400)
    assert done.stdout.splitlines() == [
        "BusyError: The parser is busy with other sentences. Try again shortly.",
        "StoppedError: Parsing stopped at the limit of 1.5 seconds.",
        "parsed",
    ], done.stderr
    assert done.returncode == 0


def test_a_server_parses_in_a_worker_that_dies_with_it(filled):
    with filled.serve() as url:
        status, text = call(f"{url}/api/v1/grammars/toy/parse?text=dogs+bark")
        assert (status, json.loads(text)["status"]) == (200, "parsed")
        port = url.rpartition(":")[2]
        server = _child(psutil.Process(), port)
        worker = _child(server, "--multiprocessing-fork")
        server.kill()
        wait_for(lambda: _has_ended(worker), "the worker's end")


def _child(parent, argument):
    for child in parent.children():
        with suppress(psutil.NoSuchProcess):
            if argument in child.cmdline():
                return child
    raise AssertionError(f"No child has the argument {argument}.")


def _has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_batch_keeps_its_order(filled, method):
    filled.env["LEXTYPEDB_START_METHOD"] = method
    texts = ["fish " * size + "bark" for size in (4, 1, 3, 0, 2) * 2]
    found = filled.json("parse", "toy", "--jobs", 2, input="\n".join(texts))["items"]
    assert [each["text"] for each in found] == texts
    assert [each["readings"] for each in found] == [80, 2, 16, 0, 4] * 2
