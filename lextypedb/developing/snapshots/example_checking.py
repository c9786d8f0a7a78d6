"""Bringing the outcomes of a snapshot's examples up to date, with as little parsing as may be."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lextypedb.developing.snapshots.example_reach import carry_over
from lextypedb.reference.running.availability import require_running
from lextypedb.runtime.scope import Scope
from lextypedb.runtime.terminal import say
from lextypedb.writing.examples.checking import (
    Progress,
    checks_unasked,
    try_all,
)
from lextypedb.writing.examples.listing import untried
from lextypedb.writing.examples.outcomes import CheckedExample
from lextypedb.writing.examples.store import known_trials
from lextypes.errors import LextypedbError

_FEW = 200


def check_examples(
    scope: Scope,
    examples: list[CheckedExample],
    jobs: int | None = None,
    progress: Progress = lambda done, total: None,
    afresh: bool = False,
) -> list[CheckedExample]:
    """The examples, each with its outcome. It parses those that no earlier trial can answer."""
    snapshot = scope.snapshot
    require_running(snapshot)
    cases = list(dict.fromkeys(each.case for each in examples)) if afresh else untried(examples)
    if cases and not afresh:
        cases = carry_over(snapshot, cases)
    try_all(snapshot, cases, jobs, progress)
    known = known_trials(snapshot)
    return [replace(each, trial=known.get(each.case)) for each in examples]


def are_quick_to_check(scope: Scope, examples: list[CheckedExample]) -> bool:
    """Whether a command may check them unasked. It reuses other snapshots' trials to find out."""
    if not (cases := untried(examples)):
        return True
    return checks_unasked(scope.snapshot) and len(carry_over(scope.snapshot, cases)) <= _FEW


@contextmanager
def optional_parsing(is_asked: bool = False) -> Iterator[None]:
    """Unless the examples are asked for, a grammar that cannot parse only gets a warning."""
    try:
        yield
    except LextypedbError as error:
        if is_asked:
            raise
        say(f"The examples were not parsed: {error}", err=True)
