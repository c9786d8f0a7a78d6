"""Failing examples as findings, so that one baseline serves both `examples` and `check`."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from lextypedb.developing.health.baseline import write_baseline
from lextypedb.developing.health.checks import CHECKS, failing_examples
from lextypedb.developing.health.report import Described, described
from lextypedb.writing.examples.outcomes import CheckedExample

_CHECKS = {
    "good": failing_examples.failing_right_examples,
    "bad": failing_examples.failing_wrong_examples,
}


def failures(examples: Iterable[CheckedExample]) -> Iterator[tuple[CheckedExample, Described]]:
    for each in examples:
        if each.outcome == "fail":
            yield each, described(_CHECKS[each.judgement], failing_examples.finding_of(each))


def accept_failures(path: Path, examples: Iterable[CheckedExample]) -> int:
    """Returns how many there are. What the file accepts of other checks stays in it."""
    found = [finding for _example, finding in failures(examples)]
    write_baseline(path, found, [each.code for each in CHECKS if each not in _CHECKS.values()])
    return len(found)
