import math
from collections.abc import Sequence
from dataclasses import astuple, fields, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from lextypedb.runtime.terminal import json_option, progress_bar, say, say_json, say_table
from parsing.limits import Limits

if TYPE_CHECKING:
    from lextypedb.developing.replay.changes import ChangeReplay
    from lextypedb.developing.snapshots.diff import Diff
    from lextypedb.developing.snapshots.example_changes import ExampleChange
    from lextypedb.developing.snapshots.listing import Pair
    from lextypedb.developing.snapshots.parse_changes import ParseChanges
    from lextypedb.developing.snapshots.parts import DiffList

_SHOWN = 10
_NUMBER = click.IntRange(1, 10**9 - 1)


@click.command()
@click.argument("grammar", metavar="G")
@click.option("--from", "before", type=_NUMBER, metavar="N", help="By default the one before.")
@click.option("--to", "after", type=_NUMBER, metavar="N", help="By default the current snapshot.")
@click.option("--replay", is_flag=True, help="Also replay the trees that the change can reach.")
@click.option("--examples", is_flag=True, help="Compare the examples, however long that takes.")
@click.option("--parse", is_flag=True, help="Also parse the profiles with both snapshots.")
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    metavar="NAME|DIR",
    help="Parse only this profile, or a skeleton. May be repeated.",
)
@click.option(
    "--seconds",
    type=click.FloatRange(0, min_open=True),
    default=Limits().seconds,
    show_default=True,
    metavar="N",
    help="The most time for parsing a sentence.",
)
@click.option("--jobs", type=click.IntRange(1), help="Processes to use; by default one a core.")
@click.option("--broken", is_flag=True, help="Print only the trees and examples that broke.")
@click.option("--all", "list_all", is_flag=True, help="Print each list to its end.")
@click.option("--quiet", is_flag=True, help="Print nothing, and run at a low priority.")
@json_option
def command(
    grammar: str,
    before: int | None,
    after: int | None,
    replay: bool,
    examples: bool,
    parse: bool,
    profiles: tuple[str, ...],
    seconds: float,
    jobs: int | None,
    broken: bool,
    list_all: bool,
    quiet: bool,
    as_json: bool,
) -> None:
    """Show what changed between two snapshots.

    Layout and comments are no change. `lextypedb snapshots list G` gives the numbers.
    """
    if math.isnan(seconds):
        raise click.BadParameter("Give a number.", param_hint="--seconds")
    if broken and (as_json or parse or profiles):
        raise click.UsageError("--broken is a short report, and takes no --json or --parse.")
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.developing.snapshots.diff import diff_of
    from lextypedb.developing.snapshots.listing import pair_of
    from lextypedb.developing.snapshots.parts import diff_json
    from lextypedb.runtime.scope import find_scope
    from lextypedb.runtime.workers import core_count

    pair = pair_of(find_scope(grammar), before, after)
    if broken:
        from lextypedb.developing.snapshots.save_report import report_breakage

        report_breakage(pair, jobs)
        return
    diff, jobs = diff_of(pair), jobs or core_count()
    diff.inherited().for_command("Comparing the expanded types", quiet)
    replayed = diff.replay(jobs).for_command("Replaying", quiet) if replay else None
    is_parsed = (parse or profiles) and not pair.is_single
    parsed = _parse(diff, profiles, Limits(seconds), jobs) if is_parsed else None
    changed = _compare_examples(pair, examples, jobs) if examples or not quiet else None
    if as_json:
        found = {**diff_json(pair), **({"replay": replayed} if replayed else {})}
        if parsed:
            from lextypedb.developing.snapshots.parse_report import parses_json

            found["parse"] = parses_json(parsed)
        say_json(found)
    elif quiet:
        return
    elif pair.is_single and before is None:
        say(f"There is no snapshot before {diff.after}. Change the grammar and import it again.")
    else:
        _say_diff(pair, changed, replayed, None if list_all else _SHOWN)
        if parsed:
            from lextypedb.developing.snapshots.parse_report import say_parses

            say_parses(parsed, list_all)


def _compare_examples(pair: "Pair", is_asked: bool, jobs: int) -> list["ExampleChange"] | None:
    """None unless they are asked for or take only seconds."""
    from lextypedb.developing.snapshots import example_changes as examples
    from lextypedb.developing.snapshots.example_checking import optional_parsing

    if is_asked:
        examples.require_comparable(pair)
    with optional_parsing(is_asked):
        if is_asked or (examples.are_comparable(pair) and examples.are_changes_quick(pair)):
            with progress_bar() as bar:
                return examples.example_changes(pair, jobs, partial(bar, "Parsing the examples"))
    return None


def _parse(diff: "Diff", profiles: Sequence[str], limits: Limits, jobs: int) -> "ParseChanges":
    from lextypedb.developing.snapshots.parse_changes import compare_parses, items_to_parse

    items = items_to_parse(diff.after, profiles)
    task = f"Parsing {len(items):,} items with {diff.before} and {diff.after}"
    with progress_bar() as progress:
        progress(task, 0, 2 * len(items))
        return compare_parses(
            diff, items, limits, jobs, lambda n: progress(task, n, 2 * len(items))
        )


def _say_diff(
    pair: "Pair",
    examples: list["ExampleChange"] | None,
    replayed: "ChangeReplay | None",
    most: int | None,
) -> None:
    from lextypedb.developing.snapshots.example_changes import are_comparable
    from lextypedb.developing.snapshots.parts import EXAMPLES, PARTS, REPLAY, RUNNING_PARTS

    parts = [part for part in PARTS if are_comparable(pair) or part not in RUNNING_PARTS]
    lists = {part: part.rows(pair) for part in (*parts, *([REPLAY] if replayed else []))}
    lists[EXAMPLES] = examples or []
    outcome = "" if any(lists.values()) else ": no definition or tree differs"
    say(f"From {pair.before.snapshot} to {pair.after.snapshot}{outcome}", bold=True)
    for part, rows in lists.items():
        _say_part(part, rows, most)
    if not are_comparable(pair):
        say(
            "\nIrregular forms, other files, settings and examples are not compared: "
            "an earlier version of lextypedb made a snapshot."
        )
    elif examples is None:
        say("\nThe examples are not compared: add --examples.")
    if replayed:
        say(
            f"\nThe change reaches {replayed.reached:,} of {replayed.trees:,} trees: "
            f"{len(replayed.broken):,} broken, {len(replayed.mended):,} mended."
        )
        if not replayed.spelling_checked:
            say("Spelling is not checked: an earlier version of lextypedb made a snapshot.")


def _say_part(part: "DiffList", rows: Sequence[Any], most: int | None) -> None:
    from lextypedb.developing.snapshots.definition_changes import NameChange

    if not rows:
        return
    say(f"\n{part.title}: {len(rows):,}", bold=True)
    table: list[Sequence[object]]
    if part.row is NameChange:
        table = [
            (row.change, row.name, "(docstring only)" if row.docstring_only else "")
            for row in rows[:most]
        ]
    else:
        table = [[column.name for column in fields(part.row)]]
        table += ([_cell(value) for value in astuple(_dated(row))] for row in rows[:most])
    say_table(table, "  ")
    if most and len(rows) > most:
        say(f"  {len(rows) - most:,} more: add --all")


def _dated(row: Any) -> Any:
    """The reason of a mended row is why it used to fail."""
    is_mended = getattr(row, "change", "") == "mended"
    return replace(row, reason=f"Before: {row.reason}") if is_mended else row


def _cell(value: object) -> str:
    return " ".join(value) if isinstance(value, list) else str(value)
