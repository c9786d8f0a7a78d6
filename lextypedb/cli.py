"""The `lextypedb` command. Each subcommand is a module of `lextypedb.commands`, loaded when run."""

import gc
import importlib
import sys
from pathlib import Path
from typing import Any

import click

from lextypedb import __version__, commands
from lextypedb.runtime.failures import explain
from lextypedb.runtime.subcommand import follow_starter


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_modules())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if module := _modules().get(cmd_name):
            command: click.Command = importlib.import_module(module).command
            return command
        return None

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """Click would look for a near name only among the commands that are loaded."""
        if args[0] not in _modules() and not args[0].startswith("-") and not ctx.resilient_parsing:
            from difflib import get_close_matches

            if near := get_close_matches(args[0], _modules(), 1):
                ctx.fail(f"No such command {args[0]!r}. Did you mean {near[0]!r}?")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except Exception as error:
            if message := explain(error):
                from lextypedb.runtime.terminal import printable

                raise click.ClickException(printable(message + _import_hint(error))) from error
            raise


def _import_hint(error: Exception) -> str:
    """How to import again a snapshot that is too old to run. It has paths, so no page says it."""
    snapshot = getattr(error, "old_snapshot", None)
    if not (snapshot and snapshot.arguments):
        return ""
    from lextypedb.developing.patches.next_import import import_command

    return f"\nIn {snapshot.folder}, run:\n  {import_command(snapshot)}"


def _modules() -> dict[str, str]:
    """By command name. A module that is named after a Python keyword ends in `_`."""
    return {
        path.stem.rstrip("_"): f"{commands.__name__}.{path.stem}"
        for path in Path(commands.__file__).parent.glob("[a-z]*.py")
    }


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="lextypedb")
def lextypedb() -> None:
    """A lexical type database and wiki for DELPH-IN grammars.

    \b
    Try the sample:      lextypedb demo
    Serve your grammar:  lextypedb serve path/to/grammar

    In a command, G is an imported grammar's name, and G@3 its snapshot 3.

    Data is kept in the folder that LEXTYPEDB_HOME names, by default your user data folder.
    """


def main() -> None:
    follow_starter()
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    # Most of what a command makes is kept to its end. At the default threshold of 700, looking
    # through it for garbage is a fifth of the start-up, and comes once more at the exit.
    gc.set_threshold(50_000)
    try:
        lextypedb(prog_name="lextypedb")
    finally:
        gc.freeze()
