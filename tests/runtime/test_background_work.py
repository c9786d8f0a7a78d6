import subprocess
import sys

import pytest

from lextypedb.runtime import background, budget
from lextypedb.runtime.background import end_unasked_if_short, run_in_background, waiting_for
from lextypedb.runtime.server_processes import enrol


@pytest.fixture
def started(monkeypatch, settings, tmp_path):
    """The processes that stand in for subcommands. Each exits with the status that it is sent."""
    processes = []

    def start(*arguments, task):
        command = [sys.executable, "-c", "raise SystemExit(int(input()))"]
        processes.append(subprocess.Popen(command, stdin=subprocess.PIPE))
        return processes[-1]

    settings.BACKGROUND_INDEXING, settings.DATA_HOME = True, tmp_path
    monkeypatch.setattr(background, "start_subcommand", start)
    monkeypatch.setattr(background, "_running", {})
    monkeypatch.setattr(background, "_failures", {})
    monkeypatch.setattr(background, "_megabytes_needed", {})
    monkeypatch.setattr(background, "_SECONDS_BETWEEN_LOOKS", 1e-9)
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


def test_a_command_that_another_process_of_the_server_runs_is_not_started(started):
    run_in_background(("check", "a@1"))
    enrol("helper", started[0].pid, "index --jobs=1")
    assert run_in_background(("index", "--jobs=1", "a@1"))
    assert len(started) == 1
    started[0].communicate(b"0")
    run_in_background(("index", "--jobs=1", "a@1"))
    assert len(started) == 2


def test_work_that_nobody_waits_for_gives_way_when_memory_is_short(started, monkeypatch):
    def leave(megabytes):
        monkeypatch.setattr(background, "spare_megabytes", lambda: megabytes)
        end_unasked_if_short()

    leave(100)
    assert not run_in_background(("examples", "a@1"), is_awaited=False)
    assert run_in_background(("index", "a@1"))
    leave(260)
    assert run_in_background(("examples", "a@1"), is_awaited=False)
    leave(-1)
    assert [each.poll() is None for each in started] == [True, False]
    started[1].communicate()
    leave(260)
    assert not run_in_background(("examples", "a@1"), is_awaited=False)
    assert not waiting_for(("examples", "a@1"), "Wait.", 0).failed
    assert len(started) == 3


def test_jobs_take_turns_when_memory_is_short(started, monkeypatch):
    monkeypatch.setattr(background, "spare_megabytes", lambda: -1)
    run_in_background(("check", "a@1"))
    enrol("helper", started[0].pid, "check")
    assert not waiting_for(("replay", "a@1"), "Wait.", 0).failed
    assert len(started) == 1
    started[0].communicate(b"0")
    run_in_background(("replay", "a@1"))
    assert len(started) == 2


@pytest.mark.parametrize(("megabytes", "jobs"), [(500, 1), (1_000, 1), (3_000, 3), (64_000, 8)])
def test_a_job_has_as_many_processes_as_the_memory_and_cores_allow(
    settings, monkeypatch, megabytes, jobs
):
    settings.MEMORY_MEGABYTES = megabytes
    monkeypatch.setattr(budget, "core_count", lambda: 8)
    assert budget.jobs_option() == f"--jobs={jobs}"


def test_a_job_that_is_still_small_takes_the_room_of_a_usual_one(started):
    run_in_background(("check", "a@1"))
    before = budget.spare_megabytes()
    enrol("helper", started[0].pid, "check")
    assert before - budget.spare_megabytes() == pytest.approx(250, abs=20)
