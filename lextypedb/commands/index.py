from typing import TYPE_CHECKING

import click

from lextypedb.runtime.priority import lower_priority
from lextypedb.runtime.terminal import Progress, progress_bar, say

if TYPE_CHECKING:
    from lextypes.models import Snapshot


@click.command()
@click.argument("grammars", nargs=-1, metavar="[G]...")
@click.option(
    "--jobs", type=click.IntRange(1), help="How many to build at once. [default: all cores]"
)
@click.option(
    "--train",
    is_flag=True,
    help="Afterwards, train the model that ranks a sentence's readings, at a low priority. "
    "That takes up to about three minutes for each grammar.",
)
@click.option("--quiet", is_flag=True, help="Print nothing.")
def command(grammars: tuple[str, ...], jobs: int | None, train: bool, quiet: bool) -> None:
    """Build the missing secondary indexes.

    They serve prose search, semantic search and type ranking. `serve` builds them by itself in
    the background; this command builds them now, for every grammar or for those named.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.index_folders import remove_unused_indexes
    from lextypedb.runtime.scope import find_scope, visible_grammars
    from lextypedb.runtime.workers import core_count
    from lextypedb.site.serving.index_building import build_missing

    remove_unused_indexes()
    names = grammars or [grammar.name for grammar in visible_grammars(logged_in=True)]
    snapshots = [find_scope(name).snapshot for name in names]

    def build(progress: Progress) -> int:
        built = build_missing(snapshots, jobs or core_count(), progress)
        return built + (sum(_train(each, progress) for each in snapshots) if train else 0)

    if quiet:
        build(lambda *_: None)
        return
    with progress_bar() as progress:
        built = build(progress)
    say(f"Built {built} indexes." if built else "All indexes are up to date.")


def _train(snapshot: "Snapshot", progress: Progress) -> bool:
    """Tells whether there was a model to train."""
    from lextypedb.reference.parse.ranking.index import TRAINED, needs_training

    if not needs_training(snapshot):
        return False
    lower_priority(19)
    task = f"Training parse selection for {snapshot}"
    TRAINED.ensure(snapshot, lambda share: progress(task, int(100 * share), 100))
    return True
