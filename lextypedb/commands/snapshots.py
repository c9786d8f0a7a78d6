from functools import partial
from typing import TYPE_CHECKING

import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table

if TYPE_CHECKING:
    from lextypedb.runtime.scope import Scope

_NUMBER = click.IntRange(1, 10**9 - 1)
_waiting = partial(say, "Waiting for an import to finish", err=True)


@click.group()
def command() -> None:
    """List a grammar's snapshots, switch back, and prune.

    Each import that finds a change adds a snapshot. What people wrote belongs to none of them,
    and is kept whatever you do here.
    """


@command.command("list")
@click.argument("grammar", metavar="G")
@json_option
def list_(grammar: str, as_json: bool) -> None:
    """List the snapshots, newest first."""
    scope = _open(grammar)
    from lextypedb.developing.snapshots.listing import list_snapshots

    listed = list_snapshots(scope)
    if as_json:
        say_json(listed)
        return
    say_table(
        [
            (
                *(each.number, f"{each.created:%Y-%m-%d %H:%M} UTC", each.version),
                *(each.commit[:12], "current" if each.current else ""),
            )
            for each in listed
        ]
    )


@command.command()
@click.argument("grammar", metavar="G")
@click.argument("number", type=_NUMBER, metavar="N")
def switch(grammar: str, number: int) -> None:
    """Make snapshot N the current one, until the next import or switch."""
    scope = _open(grammar)
    from lextypedb.developing.snapshots.pruning import switch_to

    switch_to(scope, number, _waiting)
    say(f"Snapshot {number} of {scope.name} is now current.")


@command.command()
@click.argument("grammar", metavar="G")
@click.argument("numbers", type=_NUMBER, nargs=-1, metavar="[N]...")
@click.option("--keep", type=click.IntRange(1), metavar="K", help="Prune all but the newest K.")
def prune(grammar: str, numbers: tuple[int, ...], keep: int | None) -> None:
    """Delete snapshots for good. The current and the newest one always stay."""
    if bool(numbers) == bool(keep):
        raise click.UsageError("Give either the numbers of the snapshots to prune, or --keep K.")
    scope = _open(grammar)
    from lextypedb.developing.snapshots import pruning
    from lextypedb.developing.snapshots.listing import list_snapshots

    old = (each.number for each in list_snapshots(scope)[keep:] if not each.current)
    chosen = sorted(set(numbers or old))
    pruning.prune(scope, chosen, _waiting)
    say(f"Pruned: {', '.join(map(str, chosen))}." if chosen else "There is nothing to prune.")


def _open(grammar: str) -> "Scope":
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.scope import find_scope

    return find_scope(grammar)
