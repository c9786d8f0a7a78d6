import importlib
from pathlib import Path

import click

from lextypedb.runtime.terminal import say
from lextypes.errors import LextypedbError

# Each module has `export(scope: Scope, out: Path) -> str`, which says what it wrote.
FORMATS = {
    "patch": "lextypedb.developing.patches.export",
    "site": "lextypedb.site.publishing.static_site",
    "sqlite": "lextypedb.site.publishing.sqlite_file",
    "docs-json": "lextypedb.site.publishing.docs_json",
}


@click.command()
@click.argument("grammar", metavar="G")
@click.option("--format", "kind", required=True, type=click.Choice(list(FORMATS)))
@click.option("--out", required=True, type=click.Path(path_type=Path), help="Where to write it.")
def command(grammar: str, kind: str, out: Path) -> None:
    """Write a grammar's data out.

    \b
    patch      the wiki's text and pending entries, for `git apply`
    site       a static site, for GitHub Pages or a plain folder
    sqlite     one file, for SQL and Datasette
    docs-json  every name's docstring, for treebanking tools
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.outputs import check_output
    from lextypedb.runtime.scope import find_scope
    from lextypedb.web.scope import WebScope

    scope = WebScope.of(find_scope(grammar))
    check_output(out)
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        say(importlib.import_module(FORMATS[kind]).export(scope, out))
    except OSError as error:
        cause = error.strerror or error
        raise LextypedbError(f"{out} cannot be written: {cause}. Give another --out.") from error
