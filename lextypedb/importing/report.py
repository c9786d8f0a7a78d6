"""What the terminal says at the end of an import."""

from collections import Counter

from lextypedb.importing.pipeline import Outcome
from lextypedb.terminal import say, say_table
from lextypes.models import StoredProblem
from lextypes.models.snapshot import COUNT_NAMES

_PROBLEMS_SHOWN = 5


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
