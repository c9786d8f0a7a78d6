import math
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lextypedb.runtime.terminal import json_option, progress_bar, say, say_json
from lextypes.paging import EVERYTHING, Window
from parsing.limits import Limits

if TYPE_CHECKING:
    from lextypedb.reference.parse.items import ParsedItem
    from lextypes.models import Snapshot

_USUAL = Limits()
_Function = Callable[..., None]
_Parsing = Callable[..., Iterator["ParsedItem"]]


def _window(context: click.Context, option: click.Parameter, value: str) -> Window:
    if value.lower() == "all":
        return EVERYTHING
    if not value.isdecimal() or len(value) > 9:
        raise click.BadParameter("Give a number, or all.")
    return Window(int(value))


def _limit_option(name: str, kind: Any, about: str) -> Callable[[_Function], _Function]:
    default = getattr(_USUAL, name)
    return click.option(
        f"--{name}", type=kind, default=default, show_default=True, metavar="N", help=about
    )


@click.command()
@click.argument("grammar", metavar="G")
@click.argument("texts", nargs=-1, metavar="[TEXT]...")
@click.option(
    "--results",
    "window",
    default="1",
    show_default=True,
    callback=_window,
    metavar="N|all",
    help="How many readings to give, best first.",
)
@click.option("--jobs", type=click.IntRange(1), help="Processes to use; by default one a core.")
@click.option("--pending", is_flag=True, help="Use the pending changes to entries.")
@click.option("--encoding", default="utf-8", help="Of standard input, such as shift_jis.")
@_limit_option("seconds", click.FloatRange(0, min_open=True), "The most time for a sentence.")
@_limit_option("edges", click.IntRange(1), "The most edges for a sentence.")
@_limit_option("megabytes", click.IntRange(1), "The most memory for a sentence.")
@click.option(
    "--profile",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    metavar="DIR",
    help="Parse the items of this skeleton or profile.",
)
@click.option(
    "--out", type=click.Path(path_type=Path), metavar="DIR", help="The new profile to write."
)
@json_option
def command(
    grammar: str,
    texts: tuple[str, ...],
    window: Window,
    jobs: int | None,
    pending: bool,
    encoding: str,
    profile: Path | None,
    out: Path | None,
    as_json: bool,
    **limits: Any,
) -> None:
    """Parse sentences, or the items of a profile.

    Each TEXT is one sentence. Without any, each line of standard input is one.
    """
    if bool(profile) != bool(out) or (profile and texts):
        raise click.UsageError("--profile and --out go together, and take no TEXT.")
    if math.isnan(limits["seconds"]):
        raise click.BadParameter("Give a number.", param_hint="--seconds")
    from lextypedb.runtime.database import open_database
    from lextypes.decoding import codec_name

    codec = codec_name(encoding)
    open_database()
    from lextypedb.reference.parse.items import parse_item, pending_entries
    from lextypedb.reference.parse.service import run_batch
    from lextypedb.reference.running.availability import require_running
    from lextypedb.runtime.scope import find_scope

    scope = find_scope(grammar)
    require_running(scope.snapshot)
    entries = pending_entries(scope) if pending else ()
    # Someone who types sentences wants each answer at once.
    is_typed = not (texts or profile) and sys.stdin.isatty()
    settings: dict[str, Any] = {"jobs": 1 if is_typed else jobs, "limits": Limits(**limits)}

    def parsing(inputs: Iterable[str], **more: Any) -> Iterator["ParsedItem"]:
        return run_batch(scope.snapshot, parse_item, inputs, window, entries, **settings, **more)

    if profile and out:
        _parse_profile(scope.snapshot, parsing, profile, out, as_json)
        return
    if is_typed:
        say("Type a sentence on each line. Ctrl-D ends.", err=True)
    _say_items(parsing(_sentences(texts, codec)), as_json)


def _sentences(texts: tuple[str, ...], codec: str) -> Iterable[str]:
    from lextypedb.reference.parse.lines import read_lines

    if texts:
        return [text.encode(errors="surrogateescape").decode(errors="replace") for text in texts]
    return read_lines(sys.stdin.buffer, lambda warning: say(warning, err=True), codec)


def _say_items(items: Iterable["ParsedItem"], as_json: bool) -> None:
    from lextypedb.reference.parse.printing import say_item, summary_of

    if as_json:
        # Without the time, two runs give the same output.
        rows = ({k: v for k, v in asdict(each).items() if k != "milliseconds"} for each in items)
        say_json({"items": list(rows)})
        return
    statuses: Counter[str] = Counter()
    for item in items:
        statuses[item.status] += 1
        say_item(item)
    if statuses.total() != 1:
        say(summary_of(statuses))


def _parse_profile(
    snapshot: "Snapshot", parsing: _Parsing, profile: Path, out: Path, as_json: bool
) -> None:
    from lextypedb.reference.parse.printing import summary_of
    from lextypedb.reference.parse.profiles import Skeleton, check_new_profile, write_profile

    check_new_profile(out)
    skeleton = Skeleton(profile)
    total = len(skeleton.texts)
    task = f"Parsing {total:,} items with {snapshot}"
    with progress_bar() as progress:
        progress(task, 0, total)
        items = parsing(skeleton.texts, progress=lambda done: progress(task, done, total))
        statuses = write_profile(out, snapshot, skeleton, items)
    if as_json:
        counts = {key: statuses[key] for key in ("parsed", "no_parse", "lexical_gap", "limit")}
        say_json({"profile": str(out), "sentences": total, **counts})
    else:
        say(f"{summary_of(statuses)}\nWrote {out}")
