"""The snapshots that `--watch` makes: which one a save is compared with, and which may go."""

import re
from collections import Counter

from django.db.models import Count

from lextypes.models import Snapshot, StoredProblem

KEPT_SAVES = 5


def baseline_of(snapshot: Snapshot) -> Snapshot | None:
    """Returns the last earlier snapshot that had no errors. If all had some, the fewest."""
    return _soundest(_published(snapshot.grammar_id, before=snapshot.number))


def new_problems(before: Snapshot | None, after: Snapshot) -> list[StoredProblem]:
    """Returns those that only the later snapshot has. One that has moved in its file is not new."""
    known = Counter(map(_identity, StoredProblem.objects.of(before) if before else ()))
    found = []
    for problem in StoredProblem.objects.of(after):
        known[_identity(problem)] -= 1
        if known[_identity(problem)] < 0:
            found.append(problem)
    return found


def old_saves(grammar: str) -> list[Snapshot]:
    """Returns those that `--watch` made, less the last few and the next save's baseline."""
    snapshots = _published(grammar)
    baseline = _soundest(snapshots)
    saves = [each for each in snapshots if each.from_watch][KEPT_SAVES:]
    return [each for each in saves if each != baseline and each.pk != each.grammar.current_id]


def _published(grammar: str, before: int | None = None) -> list[Snapshot]:
    """The newest first."""
    rows = Snapshot.objects.published().filter(grammar=grammar).select_related("grammar")
    return list((rows.filter(number__lt=before) if before else rows).order_by("-number"))


def _soundest(snapshots: list[Snapshot]) -> Snapshot | None:
    problems = StoredProblem.objects.filter(snapshot__in=snapshots, severity="error")
    errors = dict(problems.values_list("snapshot").annotate(Count("pk")))
    return min(snapshots, key=lambda each: errors.get(each.pk, 0), default=None)


def _identity(problem: StoredProblem) -> tuple[str, ...]:
    # A message may give the place of another definition, which an edit above it moves.
    return problem.code, problem.file, problem.name, re.sub(r"(:|line )\d+", "", problem.message)
