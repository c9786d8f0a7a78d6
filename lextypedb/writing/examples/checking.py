"""Parsing examples: many for a command, a few for a page, or all in the background."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from django.conf import settings

from lextypedb.reference.parse.service import SITE_LIMITS, StoppedError, run_batch, run_job
from lextypedb.reference.running.availability import can_run
from lextypedb.runtime.background import Command, run_in_background
from lextypedb.writing.examples.notation import sentence_of
from lextypedb.writing.examples.parsing_job import try_cases
from lextypedb.writing.examples.store import add_trials
from lextypedb.writing.examples.trials import Case, Trial
from lextypes.models import Snapshot

Progress = Callable[[int, int], None]
"""Takes how many sentences are done, and how many there are."""


def try_all(
    snapshot: Snapshot, cases: Iterable[Case], jobs: int | None, progress: Progress
) -> None:
    """Keeps each trial as it is made, so an interrupted run goes on where it stopped.

    The limits are the site's, so that the tree of each outcome can be opened there.
    """
    by_text = defaultdict(list)
    for case in cases:
        by_text[case.text].append(case)
    if groups := list(by_text.values()):
        progress(0, len(groups))
        results = run_batch(snapshot, try_cases, groups, jobs=jobs, limits=SITE_LIMITS)
        for done, (trials, group) in enumerate(zip(results, groups, strict=True), 1):
            add_trials(snapshot, dict(zip(group, trials, strict=True)))
            progress(done, len(groups))


def try_one(snapshot: Snapshot, case: Case, anonymous: bool = False, wait: float = 90) -> Trial:
    """In the site's parser. Raises as `run_job` does, except that a killed job is a limit."""
    try:
        return run_job(snapshot, try_cases, [case], anonymous=anonymous, wait=wait)[0]
    except StoppedError as error:
        return Trial("limit", sentence_of(case.text), message=str(error).replace("%", "%%"))


def checks_unasked(snapshot: Snapshot) -> bool:
    """Whether examples are parsed for those who only look at a page, a diff or the findings."""
    return bool(settings.CHECK_EXAMPLES) and can_run(snapshot)


def background_command(snapshot: Snapshot) -> Command:
    return "examples", "--jobs=1", str(snapshot)


def try_rest_in_background(snapshot: Snapshot) -> None:
    if checks_unasked(snapshot):
        run_in_background(background_command(snapshot), is_awaited=False)
