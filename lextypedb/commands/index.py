import click

from lextypedb.terminal import progress_bar, say


@click.command()
@click.argument("grammars", nargs=-1, metavar="[G]...")
@click.option("--quiet", is_flag=True, help="Print nothing.")
def command(grammars: tuple[str, ...], quiet: bool) -> None:
    """Build the missing secondary indexes.

    They serve prose search, semantic search and type ranking. `serve` builds them by itself in
    the background; this command builds them now, for every grammar or for those named.
    """
    from lextypedb.database import open_database

    open_database()
    from lextypedb.indexes import remove_unused_indexes
    from lextypedb.web.areas import all_areas
    from lextypedb.web.scope import find_scope, visible_grammars

    remove_unused_indexes()
    names = grammars or [grammar.name for grammar in visible_grammars(logged_in=True)]
    missing = [
        (index, snapshot)
        for snapshot in (find_scope(name).snapshot for name in names)
        for area in all_areas()
        for index in area.indexes
        if not index.is_ready(snapshot)
    ]
    with progress_bar() as progress:
        for done, (index, snapshot) in enumerate(missing):
            if not quiet:
                progress(f"Building the {index.name} index of {snapshot}", done, len(missing))
            index.ensure(snapshot)
    if not quiet:
        say(f"Built {len(missing)} indexes." if missing else "All indexes are up to date.")
