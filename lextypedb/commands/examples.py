import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.priority import lower_priority
from lextypedb.runtime.terminal import json_option, progress_bar, say, say_json
from lextypes.docstrings import JUDGEMENT_SIGNS

if TYPE_CHECKING:
    from lextypedb.runtime.scope import Scope
    from lextypedb.writing.examples.outcomes import CheckedExample

_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command(short_help="Parse the documentation's examples, as tests.")
@click.argument("grammar", metavar="G")
@click.option("--name", "names", multiple=True, help="Only the examples that this name gives.")
@click.option("--all", "list_all", is_flag=True, help="List the passing and undecided ones too.")
@click.option("--strict", is_flag=True, help="Exit with status 1 if any example fails.")
@click.option("--baseline", type=_FILE, help="Accept the failures that this file lists.")
@click.option("--write-baseline", "accept", type=_FILE, help="Accept today's failures in a file.")
@click.option("--afresh", is_flag=True, help="Parse even those whose outcome is known.")
@click.option("--jobs", type=click.IntRange(1), help="Processes to use. [default: all cores]")
@click.option("--quiet", is_flag=True, help="Print nothing, and run at a low priority.")
@json_option
def command(
    grammar: str,
    names: tuple[str, ...],
    list_all: bool,
    strict: bool,
    baseline: Path | None,
    accept: Path | None,
    afresh: bool,
    jobs: int | None,
    quiet: bool,
    as_json: bool,
) -> None:
    """Parse the examples of the docstrings and the wiki, and list those that fail.

    A right example passes if some reading uses the type, rule or entry that gives it, and a wrong
    one if no reading does. In a grammar's CI, accept the present failures once with
    --write-baseline FILE, and from then on run with --strict --baseline FILE.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.developing.health.baseline import Baseline
    from lextypedb.developing.health.example_baseline import accept_failures, failures
    from lextypedb.runtime.outputs import check_output
    from lextypedb.runtime.scope import find_scope
    from lextypedb.writing.examples.listing import totals

    if accept and names:
        raise click.UsageError("--write-baseline is for all the examples. Leave out --name.")
    scope, known = find_scope(grammar), Baseline(baseline) if baseline else None
    if accept:
        check_output(accept)
    examples = _checked(scope, names, jobs, afresh, quiet)
    if accept:
        say(f"Failures accepted in {accept}: {accept_failures(accept, examples):,}", err=True)
        known = Baseline(accept)
    accepted = {id(each) for each, found in failures(examples) if known and known.accepts(found)}
    new = [each for each in examples if each.outcome == "fail" and id(each) not in accepted]
    counts = totals(examples)
    if as_json:
        rows = [{**each.as_json(), "accepted": id(each) in accepted} for each in examples]
        say_json({"examples": rows, **counts, "accepted": len(accepted)})
    elif not quiet:
        _say_examples(examples if list_all else new)
        say(_summary(counts, len(accepted), list_all), bold=True)
    if strict and new:
        sys.exit(1)


def _checked(
    scope: "Scope", names: tuple[str, ...], jobs: int | None, afresh: bool, quiet: bool
) -> list["CheckedExample"]:
    from lextypedb.developing.snapshots.example_checking import check_examples
    from lextypedb.writing.examples.listing import all_examples

    examples = all_examples(scope, names)
    if quiet:
        lower_priority(15)
        return check_examples(scope, examples, jobs, afresh=afresh)
    with progress_bar() as progress:
        return check_examples(
            scope, examples, jobs, lambda *steps: progress("Parsing the examples", *steps), afresh
        )


def _say_examples(examples: list["CheckedExample"]) -> None:
    last = None
    for each in examples:
        if last != (last := (each.kind, each.name)):
            say(each.name if each.kind == "type" else f"{each.name} ({each.kind})", bold=True)
        sign = JUDGEMENT_SIGNS[each.judgement]
        sign = "" if each.text.startswith(sign) else sign
        say(f"  {each.outcome:<8}{sign}{each.text}\n{'':<10}{each.reason}")


def _summary(counts: dict[str, int], accepted: int, list_all: bool) -> str:
    if not any(counts.values()):
        return "There are no examples. Write <ex> and <nex> lines in docstrings, or use the wiki."
    line = "Examples: pass {pass:,}, fail {fail:,}, unknown {unknown:,}.".format(**counts)
    line += f" Accepted by the baseline: {accepted:,}." if accepted else ""
    return line + " To list the unknown ones, add --all." * (counts["unknown"] > 0 and not list_all)
