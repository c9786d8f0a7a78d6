import sys
from collections import defaultdict
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json
from lextypes.errors import LextypedbError

if TYPE_CHECKING:
    from lextypedb.developing.health.findings import Check
    from lextypedb.developing.health.report import Described, Result
    from lextypedb.runtime.scope import Scope

_SEVERITIES = ("error", "warning", "note")
_SHOWN = 3
_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command(short_help="Look for overlaps, duplicates and other faults.")
@click.argument("grammar", metavar="G")
@click.option("--only", multiple=True, metavar="CODE", help="List all of this check's findings.")
@click.option("--skip", multiple=True, metavar="CODE", help="Leave out this check.")
@click.option(
    "--ignore",
    multiple=True,
    metavar="PATH",
    help="A feature path that overlap-similar passes over, in place of the usual ones.",
)
@click.option("--strict", is_flag=True, help="Exit with status 1 on any error or warning.")
@click.option("--fail-on", type=click.Choice(_SEVERITIES), help="Like --strict, from this level.")
@click.option("--baseline", type=_FILE, help="Leave out the findings that this file accepts.")
@click.option("--write-baseline", "accept", type=_FILE, help="Accept today's findings in a file.")
@click.option(
    "--skeleton",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the examples that the treebank lacks to a new folder, as a tsdb skeleton.",
)
@click.option("--quiet", is_flag=True, help="Print nothing, and run at a low priority.")
@json_option
def command(
    grammar: str,
    only: tuple[str, ...],
    skip: tuple[str, ...],
    ignore: tuple[str, ...],
    strict: bool,
    fail_on: str | None,
    baseline: Path | None,
    accept: Path | None,
    skeleton: Path | None,
    quiet: bool,
    as_json: bool,
) -> None:
    """Look for overlapping types, duplicate entries and other faults.

    In a grammar's CI, accept the present findings once with --write-baseline FILE, and from then
    on run with --strict --baseline FILE.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.developing.health.baseline import Baseline, write_baseline
    from lextypedb.developing.health.checks import CHECKS
    from lextypedb.developing.health.findings import Reads
    from lextypedb.developing.health.ignored_paths import chosen_paths
    from lextypedb.developing.health.report import described, health, health_record
    from lextypedb.runtime.indexes import building_in_place
    from lextypedb.runtime.outputs import check_output
    from lextypedb.runtime.scope import find_scope

    scope, checks = find_scope(grammar), _chosen_checks(only, skip)
    ignored = chosen_paths(scope.snapshot, ignore)
    known = Baseline(baseline) if baseline else None
    for output in filter(None, (accept, skeleton)):
        check_output(output)
    if skeleton:
        _write_skeleton(scope, skeleton)
    health_record(scope.snapshot).for_command(f"Checking {scope.snapshot}", quiet)
    if not quiet and any(each.reads is Reads.OUTCOMES for each in checks):
        _parse_examples(scope, is_asked=bool(only))
    with nullcontext() if quiet else building_in_place():
        results = health(scope, ignored, checks)
    unchecked = [result.check.code for result in results if not result.is_checked]
    found = [described(result.check, each) for result in results for each in result.findings]
    if accept:
        write_baseline(accept, found, [*unchecked, *(c.code for c in CHECKS if c not in checks)])
        say(f"Findings accepted in {accept}: {len(found):,}", err=True)
        known = Baseline(accept)
    new = [each for each in found if not (known and known.accepts(each))]
    if as_json:
        say_json({"findings": new, "accepted": len(found) - len(new), "unchecked": unchecked})
    elif not quiet:
        _say_findings(checks, new, None if only else _SHOWN)
        say(_totals(new, len(found) - len(new)))
        _say_unchecked(scope, results)
    failing = _SEVERITIES[: _SEVERITIES.index(fail_on or "warning") + 1]
    if (strict or fail_on) and any(each.severity in failing for each in new):
        sys.exit(1)


def _chosen_checks(only: tuple[str, ...], skip: tuple[str, ...]) -> list["Check"]:
    from lextypedb.developing.health.checks import CHECKS
    from lextypedb.developing.health.report import check_named

    try:
        wanted, unwanted = ([check_named(code) for code in codes] for codes in (only, skip))
    except LextypedbError as error:
        raise click.UsageError(str(error)) from error
    return [each for each in CHECKS if each in (wanted or CHECKS) and each not in unwanted]


def _parse_examples(scope: "Scope", is_asked: bool) -> None:
    """Unless they are asked for by name, only if that takes seconds."""
    from lextypedb.developing.snapshots.example_checking import (
        are_quick_to_check,
        check_examples,
        optional_parsing,
    )
    from lextypedb.reference.running.availability import can_run
    from lextypedb.writing.examples.listing import all_examples

    with optional_parsing(is_asked):
        if can_run(scope.snapshot) and (is_asked or are_quick_to_check(scope, all_examples(scope))):
            check_examples(scope, all_examples(scope))


def _write_skeleton(scope: "Scope", folder: Path) -> None:
    from lextypedb.developing.health.examination import Examination
    from lextypedb.developing.health.example_trees import skeleton_items
    from treebank.writer import write_profile

    if folder.exists() and any(folder.iterdir()):
        raise LextypedbError(f"{folder} is not empty. Name a new folder for the skeleton.")
    items = skeleton_items(Examination(scope, ()))
    write_profile(folder, items, skeleton=True)
    say(f"Examples written to {folder}: {len(items):,}", err=True)


def _say_findings(checks: list["Check"], found: list["Described"], most: int | None) -> None:
    by_code = defaultdict(list)
    for each in found:
        by_code[each.code].append(each)
    for check in checks:
        if own := by_code[check.code]:
            say(f"{check.title}: {len(own):,}  [{own[0].severity}, {check.code}]", bold=True)
            say(f"  {check.explanation}")
            for each in own[:most]:
                item = f"{each.profile}/{each.item}: " if each.profile else ""
                place = f"{each.file}:{each.line}: " if each.file else item
                level = "" if each.severity == own[0].severity else f" [{each.severity}]"
                say(f"  - {place}{each.message}{level}")
            if most and len(own) > most:
                say(f"  {len(own) - most:,} more: add --only {check.code}")
            say()


def _say_unchecked(scope: "Scope", results: list["Result"]) -> None:
    conditions = {
        "import": "the grammar is imported again",
        "examples": f"`lextypedb examples {scope.reference}` has run",
        "embeds": "the indexes that embeds need are built",
        "trees": "there are gold trees",
    }
    for awaited, condition in conditions.items():
        if codes := [each.check.code for each in results if each.awaits == awaited]:
            say(f"Not checked until {condition}: {', '.join(codes)}.")


def _totals(found: list["Described"], accepted: int) -> str:
    counts = (f"{level}s {sum(e.severity == level for e in found):,}" for level in _SEVERITIES)
    totals = f"Findings: {', '.join(counts) if found else 'none'}."
    return f"{totals} Accepted by the baseline: {accepted:,}." if accepted else totals
