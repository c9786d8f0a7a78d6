import click

from lextypedb.runtime.terminal import json_option, say, say_json, say_table


@click.command()
@click.argument("grammar", metavar="[G", required=False)
@click.argument(
    "access", metavar="private|public]", type=click.Choice(["private", "public"]), required=False
)
@click.option("--before-import", is_flag=True, help="G may be a name that is not imported yet.")
@json_option
def command(grammar: str | None, access: str | None, before_import: bool, as_json: bool) -> None:
    """Make a grammar private or public, or list which is which.

    A private grammar is seen only by those who log in or send an API token.
    """
    if grammar is not None and access is None:
        raise click.UsageError("Say private or public after the grammar's name.")
    from lextypedb.runtime.database import open_database

    open_database(create=before_import)
    from lextypedb.site.accounts.privacy import list_access, set_private

    if grammar is not None:
        set_private(grammar, access == "private", before_import)
    listed = [each for each in list_access() if grammar is None or each.name == grammar.lower()]
    if as_json:
        say_json(listed)
    elif not listed:
        say("There are no grammars. Add one with: lextypedb import FOLDER")
    else:
        say_table(
            [
                (g.name, "private" if g.private else "public", "" if g.imported else "not imported")
                for g in listed
            ]
        )
