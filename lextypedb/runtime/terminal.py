"""Writing to the terminal: results on standard output, progress on standard error."""

import dataclasses
import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click

from lextypes.text_width import text_width

Progress = Callable[[str, int, int], None]
"""Takes what is being done, the steps finished and the steps in all."""

json_option = click.option("--json", "as_json", is_flag=True, help="Print only JSON.")

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that none steers the terminal."""
    return _CONTROLS.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def say(text: str = "", *, bold: bool = False, err: bool = False) -> None:
    click.secho(printable(text), bold=bold or None, err=err)


def say_json(value: Any) -> None:
    def plain(other: Any) -> Any:
        if dataclasses.is_dataclass(other) and not isinstance(other, type):
            return dataclasses.asdict(other)
        return other.isoformat()

    text = json.dumps(value, ensure_ascii=False, indent=2, default=plain)
    # JSON lets DEL and the C1 controls stand as they are.
    text = _CONTROLS.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
    # As bytes, since JSON is UTF-8 whatever the terminal's encoding is.
    click.echo(text.encode(errors="backslashreplace"))


def say_table(rows: Sequence[Sequence[object]], indent: str = "") -> None:
    """Print aligned columns: numbers to the right, text to the left."""
    cells = [[f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row] for row in rows]
    widths = [max(map(_columns, column)) for column in zip(*cells, strict=True)]
    for row, texts in zip(rows, cells, strict=True):
        line = []
        for cell, text, width in zip(row, texts, widths, strict=True):
            padding = " " * (width - _columns(text))
            line.append(padding + text if isinstance(cell, int) else text + padding)
        say((indent + "  ".join(line)).rstrip())


def _columns(text: str) -> int:
    return sum(round(text_width(character, 1.6)) for character in text)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal; elsewhere a line for each new task."""
    if not sys.stderr.isatty():
        said: set[str] = set()

        def announce(task: str, done: int, total: int) -> None:
            if task not in said:
                said.add(task)
                say(task, err=True)

        yield announce
        return

    from rich.console import Console
    from rich.progress import BarColumn, TextColumn, TimeElapsedColumn
    from rich.progress import Progress as Bar

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    # No refresh thread: commands fork their workers while the bar is showing.
    with Bar(*columns, console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        row = bar.add_task("")
        yield lambda task, done, total: bar.update(
            row, description=printable(task), completed=done, total=total, refresh=True
        )
