"""The options that `import` and `serve` share."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = (
    click.option(
        "--name", metavar="G", help="The grammar's name, if not METADATA's or its folder's."
    ),
    click.option(
        "--treebank",
        "treebanks",
        multiple=True,
        metavar="DIR",
        help="A profile, or a folder of them, in place of those that METADATA names. Repeatable.",
    ),
    click.option(
        "--lexdb", metavar="SOURCE", help="More entries: a .rev dump or postgresql:// URL."
    ),
    click.option(
        "--encoding", metavar="NAME", help="Of files that are not Unicode, such as euc-jp."
    ),
    click.option(
        "--unverified",
        is_flag=True,
        help="Use the first results of profiles that nobody annotated, marked as unverified.",
    ),
)


def import_options(command: F) -> F:
    """Adds an option for each field of `ImportRequest` but its source."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
