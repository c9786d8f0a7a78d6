import click

from lextypedb.runtime.terminal import progress_bar, say


@click.command()
@click.argument("grammars", nargs=-1, metavar="[G]...")
@click.option(
    "--jobs", type=click.IntRange(1), help="How many to build at once. [default: all cores]"
)
@click.option("--quiet", is_flag=True, help="Print nothing.")
def command(grammars: tuple[str, ...], jobs: int | None, quiet: bool) -> None:
    """Build the missing secondary indexes.

    They serve prose search, semantic search and type ranking. `serve` builds them by itself in
    the background; this command builds them now, for every grammar or for those named.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.indexes import remove_unused_indexes
    from lextypedb.runtime.scope import find_scope, visible_grammars
    from lextypedb.runtime.workers import core_count
    from lextypedb.site.serving.index_building import build_missing

    remove_unused_indexes()
    names = grammars or [grammar.name for grammar in visible_grammars(logged_in=True)]
    snapshots = [find_scope(name).snapshot for name in names]
    if quiet:
        build_missing(snapshots, jobs or core_count(), lambda *_: None)
        return
    with progress_bar() as progress:
        built = build_missing(snapshots, jobs or core_count(), progress)
    say(f"Built {built} indexes." if built else "All indexes are up to date.")
