"""The service on real processes. The scripts run in a home of their own."""

import html
import json
import re
import subprocess
import sys
from contextlib import suppress
from subprocess import PIPE
from textwrap import dedent

import psutil
import pytest

from tests.support.agreeing import agreeing
from tests.support.homes import call, wait_for

PRELUDE = """
import os, threading, time, django, psutil
from django.conf import settings
os.environ["DJANGO_SETTINGS_MODULE"] = "lextypedb.settings"
django.setup()
from lextypedb.reference.parse.service import BusyError, StoppedError, pool as pooling, worker
from lextypedb.reference.parse.service.pool import Patience, Pool
from lextypedb.reference.parse.service.sharing import SharedPool
from lextypedb.runtime.scope import find_scope
from parsing.limits import Limits
from tests.support import agreeing as job

snapshot, pool = find_scope("toy").snapshot, Pool(1, 0, idle_seconds=2)

def run(function, *arguments, seconds=60, loading=120):
    call = worker.Call(snapshot, Limits(), function, arguments, "en")
    try:
        return pool.run(call, Patience(seconds, 120, loading))
    except (BusyError, StoppedError) as error:
        return f"{type(error).__name__}: {error}"
"""


@pytest.fixture
def filled(home, write_grammar):
    home.run("import", agreeing(write_grammar), "--name", "toy")
    return home


def test_a_worker_is_refused_killed_replaced_and_ended(filled):
    script = """
    assert run(job.process, loading=0).startswith("LoadingError")
    first = run(job.process)
    assert run(job.process, loading=0) == first
    assert first != os.getpid() and psutil.Process(first).nice() > psutil.Process().nice()

    slow = threading.Thread(target=lambda: print(run(job.sleep, 60, seconds=1.5)))
    slow.start()
    time.sleep(0.3)
    print(run(job.process))
    slow.join()
    assert not psutil.pid_exists(first)

    settings.MEMORY_MEGABYTES = 500
    assert run(job.hoard).endswith("the limit of 325 MB.")
    settings.MEMORY_MEGABYTES = 1000

    print(run(job.status, "dogs bark"))
    last = run(job.process)
    while psutil.pid_exists(last):
        time.sleep(0.1)

    pooling._LOOK_SECONDS, pooling.spare_megabytes = 0.1, lambda: -1
    pool = Pool(1, 0, idle_seconds=600)
    crowded = run(job.process)
    while psutil.pid_exists(crowded):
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


@pytest.mark.parametrize("ending", ["SIGKILL", "SIGTERM"])
def test_the_processes_of_a_server_share_one_parser_and_outlive_its_keeper(filled, ending):
    script = f"""
    import multiprocessing.util, signal, sys
    # The keeper's threads run on for a moment after Python has ended its parser.
    multiprocessing.util.Finalize(None, time.sleep, [0.5], exitpriority=-1)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    pool = SharedPool(Pool(1, 0, idle_seconds=600))
    while doomed := input():
        print(run(job.end_keeper_once, int(doomed), signal.{ending}), flush=True)
    """

    def start():
        command = [sys.executable, "-c", PRELUDE + dedent(script)]
        return psutil.Popen(command, env=filled.env, stdin=PIPE, stdout=PIPE, text=True)

    def parser_of(server, doomed=0):
        print(doomed, file=server.stdin, flush=True)
        return psutil.Process(int(server.stdout.readline()))

    with start() as first, start() as second:
        try:
            parser = parser_of(first)
            assert parser_of(second) == parser and parser.ppid() == first.pid
            assert parser_of(second, doomed=first.pid).ppid() == second.pid
            wait_for(lambda: _has_ended(first), "the keeper's end")
        finally:
            first.kill()
            second.kill()


def test_a_server_parses_in_a_worker_that_dies_with_it(filled):
    with filled.serve() as url:
        early = call(f"{url}/toy/analyse?text=dogs+bark")[1]
        assert "From the words alone" in early
        later = re.search(r'data-address="([^"]+)"', early)[1]
        assert ">Parsed<" in call(url + html.unescape(later))[1]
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
