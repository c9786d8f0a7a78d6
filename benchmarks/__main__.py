"""Runs the benchmarks: `python -m benchmarks [NAME]...`."""

import importlib
import tempfile
from pathlib import Path

import click

from benchmarks.bench import Bench

# Each is a module of this package with `run(bench: Bench) -> None`.
NAMES = (
    "imports",
    "stages",
    "pages",
    "first_answers",
    "structures",
    "descriptions",
    "replay",
    "dictionaries",
    "dictionary_limits",
    "links",
    "worklist",
    "ranking",
    "morphology",
    "tokens",
    "gold_trees",
    "matrix_suite",
    "parsing",
    "selection",
    "examples",
    "publishing",
    "load",
    "memory",
    "growth",
    "scale",
)
_BESIDE_THE_CHECKOUT = Path(__file__).resolve().parents[2] / "shared" / "corpora"


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
@click.option(
    "--corpora",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=_BESIDE_THE_CHECKOUT,
    help="A folder that holds jacy and erg.",
)
@click.option("--repeat", default=3, show_default=True, help="Runs of each timed command.")
@click.option(
    "--against",
    type=click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path),
    help="A checkout of another release, which `load` measures too.",
)
def main(names: tuple[str, ...], corpora: Path, repeat: int, against: Path | None) -> None:
    """Run the named benchmarks, or all. With DATABASE_URL set, they use that PostgreSQL server."""
    with (
        tempfile.TemporaryDirectory(prefix="lextypedb-benchmarks-") as scratch,
        Bench(corpora.resolve(), Path(scratch), repeat, against) as bench,
    ):
        for name in names or NAMES:
            print(f"\n== {name}", flush=True)
            importlib.import_module(f"benchmarks.{name}").run(bench)


if __name__ == "__main__":
    main()
