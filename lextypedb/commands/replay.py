import sys
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table

if TYPE_CHECKING:
    from lextypedb.developing.replay.record import ReplayedTree
    from treebank.replay.replayer import FlawKind

_CAUSES_SHOWN = 10


@click.command()
@click.argument("grammar", metavar="G")
@click.option("--list", "list_all", is_flag=True, help="List every tree that fails or has a flaw.")
@click.option("--jobs", type=click.IntRange(1), help="Processes to use; by default one a core.")
@click.option("--strict", is_flag=True, help="Exit with status 1 if any tree fails.")
@click.option("--fail-on-flaws", is_flag=True, help="Like --strict, and also if any has a flaw.")
@click.option("--quiet", is_flag=True, help="Print nothing, and run at a low priority.")
@json_option
def command(
    grammar: str,
    list_all: bool,
    jobs: int | None,
    strict: bool,
    fail_on_flaws: bool,
    quiet: bool,
    as_json: bool,
) -> None:
    """Rebuild each gold tree with today's rules and entries.

    A tree is valid, names an entry or rule that the grammar lacks, or clashes. A valid tree
    has a flaw if it meets no root, or if the rules do not spell its words. The verdicts are kept
    with the snapshot, so a second run is quick.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.developing.replay.record import replay_record
    from lextypedb.developing.replay.report import flaw_counts, select_trees, tally
    from lextypedb.reference.running.replaying import unchecked_flaws
    from lextypedb.runtime.scope import find_scope
    from lextypedb.runtime.workers import core_count

    snapshot = find_scope(grammar).snapshot
    record = replay_record(snapshot, jobs or core_count())
    trees = record.for_command(f"Replaying the trees of {snapshot}", quiet)
    failing, flawed = select_trees(trees), select_trees(trees, flaw="any")
    unchecked = unchecked_flaws(snapshot)
    if as_json:
        flaws = {"flaws": flaw_counts(trees), "flawed": flawed, "unchecked": unchecked}
        say_json({**asdict(tally(trees)), "failing": failing, **flaws})
    elif not quiet:
        _say_summary(trees, [*failing, *flawed] if list_all else None, unchecked)
    if (strict and failing) or (fail_on_flaws and (failing or flawed)):
        sys.exit(1)


def _say_summary(
    trees: list["ReplayedTree"],
    listed: list["ReplayedTree"] | None,
    unchecked: dict["FlawKind", str],
) -> None:
    from lextypedb.developing.replay.report import causes, flaw_counts, tally
    from lextypedb.reference.running.verdict_text import reason_of

    if not trees:
        say("There are no gold trees. Import the grammar again with --treebank FOLDER.")
        return
    for tree in listed or ():
        say(f"{tree.profile}/{tree.id}  {tree.text}\n    {reason_of(tree.verdict)}")
    counts = tally(trees)
    say(f"{len(trees):,} trees", bold=True)
    rows = [(counts.valid, "valid"), (counts.clash, "clash"), (counts.unknown_name, "unknown name")]
    labels = {"root": "of the valid meet no root", "spelling": "of the valid are misspelt"}
    rows += [(n, labels[flaw]) for flaw, n in flaw_counts(trees).items() if flaw not in unchecked]
    say_table(rows, "  ")
    for reason in unchecked.values():
        say(reason)
    if listed is None and (found := causes(trees)):
        say("\nTrees by cause", bold=True)
        shown = found[:_CAUSES_SHOWN]
        say_table([(c.trees, c.message or f"{c.name} is unknown") for c in shown], "  ")
        say(f"{len(shown)} of {len(found):,} causes shown. Add --list to see every such tree.")
