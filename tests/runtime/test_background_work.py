import subprocess
import sys

import pytest

from lextypedb.runtime import background
from lextypedb.runtime.background import run_in_background, waiting_for


@pytest.fixture
def started(monkeypatch, settings):
    """The processes that stand in for subcommands. Each exits with the status that it is sent."""
    processes = []

    def start(*arguments):
        command = [sys.executable, "-c", "raise SystemExit(int(input()))"]
        processes.append(subprocess.Popen(command, stdin=subprocess.PIPE))
        return processes[-1]

    settings.BACKGROUND_INDEXING = True
    monkeypatch.setattr(background, "start_subcommand", start)
    monkeypatch.setattr(background, "_running", {})
    monkeypatch.setattr(background, "_failures", {})
    yield processes
    for process in processes:
        if process.returncode is None:
            process.communicate(b"0")


def test_one_command_of_a_kind_runs_at_a_time(started):
    for command in [("index", "a@1"), ("index", "a@2"), ("check", "a@1")]:
        run_in_background(command)
    assert len(started) == 2
    started[0].communicate(b"0")
    run_in_background(("index", "a@2"))
    assert len(started) == 3


def test_a_failure_is_told_and_tried_again_after_a_pause(started, monkeypatch):
    assert str(waiting_for(("index", "a@1"), "Wait.", 0.5)) == "Wait."
    started[0].communicate(b"1")
    error = waiting_for(("index", "a@1"), "Wait.", 0.5)
    assert error.failed and "lextypedb index a@1" in str(error)
    assert len(started) == 1
    monkeypatch.setattr(background, "_PAUSE_SECONDS", -1)
    assert not waiting_for(("index", "a@1"), "Wait.", 0.5).failed
    assert len(started) == 2
