import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from functools import partial

import psutil
import pytest

from lextypedb.runtime.workers import in_worker, worker_pool
from lextypes.errors import LextypedbError, NoGrammarError
from tests.runtime import jobs
from tests.support.grammars import SAMPLE
from tests.support.homes import wait_for
from tests.support.needs import ROOT

# It has no `if __name__ == "__main__"`, like most scripts that use the Python API.
STUCK_POOL = """
from lextypedb.runtime.workers import worker_pool
from tests.runtime.jobs import stick_in_c_code
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
with worker_pool(1) as pool:
    pool.submit(stick_in_c_code).result()
"""


@pytest.fixture(params=["fork", "spawn"])
def method(request, monkeypatch):
    monkeypatch.setenv("LEXTYPEDB_START_METHOD", request.param)


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@contextmanager
def with_child(*arguments, **options):
    """A running Python, and the process whose id is the first thing that it prints."""
    options = {"env": os.environ | {"PYTHONPATH": str(ROOT)}, "stdout": subprocess.PIPE} | options
    with subprocess.Popen([sys.executable, *arguments], **options) as parent:
        child = psutil.Process(int(parent.stdout.readline()))
        try:
            yield parent, child
        finally:
            parent.kill()
            with suppress(psutil.NoSuchProcess):
                child.kill()


def test_a_worker_gives_its_results_in_order_and_then_its_error(method):
    with in_worker(jobs.two_results_and_an_error) as received:
        assert next(received) != os.getpid()
        assert next(received) == "second"
        with pytest.raises(NoGrammarError, match="None here"):
            next(received)


def test_a_worker_that_is_killed_is_an_error_that_names_the_likely_cause():
    with in_worker(partial(os._exit, 9)) as received, pytest.raises(LextypedbError, match="memory"):
        next(received)
    with pytest.raises(LextypedbError, match="memory"), worker_pool(1) as pool:
        pool.submit(os._exit, 9).result()


def test_a_worker_that_is_no_longer_needed_is_stopped():
    with in_worker(jobs.own_id_and_then_a_long_sleep) as received:
        worker = next(received)
    assert not psutil.pid_exists(worker)


@pytest.mark.parametrize("size", [0, 1])
def test_the_functions_of_a_pool_get_its_shared_input(method, size):
    with worker_pool(size, shared="abc") as pool:
        assert list(pool.map(jobs.shared_item, [2, 0])) == ["c", "a"]


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_worker_stuck_in_c_code_ends_with_its_command(method, ending, tmp_path):
    (script := tmp_path / "script.py").write_text(STUCK_POOL)
    with with_child(script, stderr=subprocess.DEVNULL) as (command, worker):
        command.send_signal(ending)
        wait_for(lambda: has_ended(worker) and command.poll() is not None, "both to end", 30)


def test_the_guard_that_macos_needs_kills_a_stuck_process():
    lifeline, held = os.pipe()
    script = f"from tests.runtime.jobs import *; stick_under_a_guard({lifeline})"
    with with_child("-c", script, pass_fds=[lifeline]) as (stuck, _itself):
        assert stuck.poll() is None
        os.close(held)
        assert stuck.wait(30) == -signal.SIGKILL
    os.close(lifeline)


def test_a_command_that_the_server_started_ends_with_the_server(home):
    script = (
        "import time; from lextypedb.runtime.subcommand import start_subcommand\n"
        "command = start_subcommand('serve', '--port', '0', stdout=-1)\n"
        "command.stdout.readline(); print(command.pid, flush=True); time.sleep(600)"
    )
    env = home.env | {"DJANGO_SETTINGS_MODULE": "lextypedb.settings"}
    with with_child("-c", script, env=env) as (server, command):
        assert not has_ended(command)
        server.kill()
        wait_for(lambda: has_ended(command), "the command to end", 30)


def test_the_commands_work_with_workers_started_as_on_macos(home, tmp_path):
    home.env["LEXTYPEDB_START_METHOD"] = "spawn"
    counts = home.json("import", SAMPLE)["counts"]
    assert "Built" in home.run("index", "--jobs", "2").stdout
    assert home.json("replay", "sample", "--jobs", "2")["valid"] == counts["sentences"]
    home.run("export", "sample", "--format", "site", "--out", tmp_path / "site")
    assert "ga-wo-ni-p-lex" in (tmp_path / "site/types/ga-wo-ni-p-lex.html").read_text()
