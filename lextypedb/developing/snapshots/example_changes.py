"""The examples that a change to the grammar broke or mended."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.developing.snapshots.diff import diff_of
from lextypedb.developing.snapshots.example_checking import are_quick_to_check, check_examples
from lextypedb.developing.snapshots.listing import Pair
from lextypedb.reference.running.availability import can_run, require_running
from lextypedb.runtime.background import waiting_for
from lextypedb.writing.examples.checking import (
    Progress,
    background_command,
)
from lextypedb.writing.examples.listing import all_examples, untried
from lextypedb.writing.examples.outcomes import CheckedExample


@dataclass(frozen=True, slots=True)
class ExampleChange:
    change: str
    """`broken` or `mended`."""
    kind: str
    name: str
    text: str
    judgement: str
    reason: str
    """Why it does not pass now, or why it did not."""


def example_changes(
    pair: Pair, jobs: int | None = None, progress: Progress = lambda done, total: None
) -> list[ExampleChange]:
    """The broken, then the mended. It parses what is not known, which can take minutes.

    Empty unless the snapshots `are_comparable`.
    """
    before, after = _shared_examples(pair)
    if not after:
        return []
    before = check_examples(pair.before, before, jobs, progress)
    return _changes(before, check_examples(pair.after, after, jobs, progress))


def example_changes_for_page(pair: Pair) -> list[ExampleChange]:
    """If outcomes are lacking, starts on them and raises NotReadyError."""
    require_comparable(pair)
    before, after = _shared_examples(pair)
    for scope, examples in ((pair.before, before), (pair.after, after)):
        if untried(examples):
            done = 1 - len(untried(before) + untried(after)) / (2 * len(after))
            message = _("The examples are being parsed with both snapshots.")
            raise waiting_for(background_command(scope.snapshot), message, done)
    return _changes(before, after)


def are_comparable(pair: Pair) -> bool:
    """False if version 0.1.0 made either snapshot."""
    return can_run(pair.before.snapshot) and can_run(pair.after.snapshot)


def require_comparable(pair: Pair) -> None:
    require_running(pair.before.snapshot)
    require_running(pair.after.snapshot)


def are_changes_known(pair: Pair) -> bool:
    return not any(map(untried, _shared_examples(pair)))


def are_changes_quick(pair: Pair) -> bool:
    """Whether a command that was not asked for `example_changes` can afford them."""
    before, after = _shared_examples(pair)
    return are_quick_to_check(pair.before, before) and are_quick_to_check(pair.after, after)


def _shared_examples(pair: Pair) -> tuple[list[CheckedExample], list[CheckedExample]]:
    """Returns the examples that both have, in one order; or none, if both must parse alike."""
    if not are_comparable(pair) or _parses_alike(pair):
        return [], []
    old = {(each.case, each.judgement): each for each in all_examples(pair.before)}
    new = [each for each in all_examples(pair.after) if (each.case, each.judgement) in old]
    return [old[each.case, each.judgement] for each in new], new


def _parses_alike(pair: Pair) -> bool:
    diff = diff_of(pair)
    return not (diff.affects_every_sentence or diff.affects_constraints)


def _changes(before: list[CheckedExample], after: list[CheckedExample]) -> list[ExampleChange]:
    """A limit on either side is no change, since it may only be the machine's load."""
    changes = []
    for old, new in zip(before, after, strict=True):
        is_limited = any(each.trial and each.trial.status == "limit" for each in (old, new))
        if old.outcome != new.outcome and not is_limited:
            is_broken = old.outcome == "pass" or new.outcome == "fail"
            if is_broken or new.outcome == "pass":
                change, reason = ("broken", new.reason) if is_broken else ("mended", old.reason)
                changes.append(ExampleChange(change, *new.case, new.judgement, reason))
    return sorted(changes, key=lambda each: each.change)
