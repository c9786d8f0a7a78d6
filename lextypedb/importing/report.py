"""What the terminal says at the end of an import."""

from collections import Counter

from lextypedb.importing.pipeline import Outcome
from lextypedb.runtime.scope import Scope
from lextypedb.runtime.terminal import say, say_table
from lextypes.models import Snapshot, StoredProblem
from lextypes.models.snapshot import COUNT_NAMES
from wiki.orphans import orphans

_PROBLEMS_SHOWN = 5
_ORPHANS_SHOWN = 3


def report_import(outcome: Outcome) -> None:
    snapshot = outcome.snapshot
    name = snapshot.grammar_id
    version = f" ({snapshot.version})" if snapshot.version else ""
    if outcome.changed:
        say(f"Imported {name}{version} as snapshot {snapshot.number}.", bold=True)
    else:
        say(f"Nothing has changed: {name} is still at snapshot {snapshot.number}.", bold=True)
    say(f"Read from {snapshot.entry_point}.")
    say_table([(snapshot.counts[key], key.replace("_", " ")) for key in COUNT_NAMES], indent="  ")
    if outcome.changed:
        _report_orphans(snapshot)
    problems = list(StoredProblem.objects.of(snapshot))
    if not problems:
        say("No problems.")
        return
    severities = Counter(problem.severity for problem in problems)
    tally = ", ".join(f"{n:,} {kind}{'s' * (n != 1)}" for kind, n in severities.items())
    say(f"{len(problems):,} problem{'s' * (len(problems) != 1)} ({tally}):", bold=True)
    for problem in problems[:_PROBLEMS_SHOWN]:
        say(f"  {problem.place}: {problem.severity}: {problem.message}")
        say(f"    {problem.action}")
    if len(problems) > _PROBLEMS_SHOWN:
        say(f"  and {len(problems) - _PROBLEMS_SHOWN:,} more: see /{name}/problems, or add --json.")


def _report_orphans(snapshot: Snapshot) -> None:
    if names := [each.target.name for each in orphans(Scope(snapshot.grammar, snapshot))]:
        shown = ", ".join(names[:_ORPHANS_SHOWN])
        more = f" and {len(names) - _ORPHANS_SHOWN:,} more" * (len(names) > _ORPHANS_SHOWN)
        say(f"The wiki has notes on names that are gone: {shown}{more}.", bold=True)
        say(f"  If they were renamed, move the notes at /{snapshot.grammar_id}/orphans.")
