import sys
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table

if TYPE_CHECKING:
    from lextypedb.developing.replay.record import ReplayedTree

_CAUSES_SHOWN = 10


@click.command()
@click.argument("grammar", metavar="G")
@click.option("--list", "list_all", is_flag=True, help="List every tree that fails.")
@click.option("--jobs", type=click.IntRange(1), help="Processes to use; by default one a core.")
@click.option("--strict", is_flag=True, help="Exit with status 1 if any tree fails.")
@click.option("--quiet", is_flag=True, help="Print nothing, and run at a low priority.")
@json_option
def command(
    grammar: str, list_all: bool, jobs: int | None, strict: bool, quiet: bool, as_json: bool
) -> None:
    """Rebuild each gold tree with today's rules and entries.

    A tree is valid, names an entry or rule that the grammar lacks, or clashes. No parser is
    needed. The verdicts are kept with the snapshot, so a second run is quick.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.developing.replay.record import replay_record
    from lextypedb.developing.replay.report import select_trees, tally
    from lextypedb.runtime.scope import find_scope
    from lextypedb.runtime.workers import core_count

    snapshot = find_scope(grammar).snapshot
    record = replay_record(snapshot, jobs or core_count())
    trees = record.for_command(f"Replaying the trees of {snapshot}", quiet)
    failing = select_trees(trees)
    if as_json:
        say_json({**asdict(tally(trees)), "failing": failing})
    elif not quiet:
        _say_summary(trees, failing if list_all else None)
    if strict and failing:
        sys.exit(1)


def _say_summary(trees: list["ReplayedTree"], listed: list["ReplayedTree"] | None) -> None:
    from lextypedb.developing.replay.report import causes, reason_of, tally

    if not trees:
        say("There are no gold trees. Import the grammar again with --treebank FOLDER.")
        return
    for tree in listed or ():
        say(f"{tree.profile}/{tree.id}  {tree.text}\n    {reason_of(tree.verdict)}")
    counts = tally(trees)
    say(f"{len(trees):,} trees", bold=True)
    rows = [(counts.valid, "valid"), (counts.clash, "clash"), (counts.unknown_name, "unknown name")]
    say_table(rows, "  ")
    if listed is None and (found := causes(trees)):
        say("\nTrees by cause", bold=True)
        shown = found[:_CAUSES_SHOWN]
        say_table([(c.trees, c.message or f"{c.name} is unknown") for c in shown], "  ")
        say(f"{len(shown)} of {len(found):,} causes shown. Add --list to see every failing tree.")
