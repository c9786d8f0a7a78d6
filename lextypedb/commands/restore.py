from pathlib import Path

import click

from lextypedb.runtime.terminal import json_option, say, say_json


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "--replace",
    is_flag=True,
    help="Replace what people made here, after backing that up in the data folder.",
)
@json_option
def command(file: Path, replace: bool, as_json: bool) -> None:
    """Load a backup, before or after the grammars are imported.

    It works on SQLite and on PostgreSQL, and so is the way from one to the other.
    """
    from lextypedb.runtime.database import open_database

    open_database(create=True)
    from lextypedb.runtime.home import data_home, stamped_name
    from lextypedb.site.accounts.login_links import LOCAL_ACCOUNT
    from lextypes.errors import LextypedbError
    from wiki.backup.read import read_backup
    from wiki.backup.restore import has_work, restore
    from wiki.backup.write import write_backup

    records = read_backup(file)
    if has_work(LOCAL_ACCOUNT):
        if not replace:
            raise LextypedbError(
                "This home already has accounts or wiki text, and nothing was changed. Restore "
                "into an empty LEXTYPEDB_HOME or database, or add --replace."
            )
        write_backup(kept := data_home() / stamped_name("before-restore", ".jsonl"))
        say(f"What was here is kept in {kept}", err=True)
    restore(records)
    counts = {kind: len(some) for kind, some in records.items()}
    if as_json:
        say_json(counts)
    else:
        say(
            f"Restored: accounts {counts['account']:,}, documents {counts['document']:,}, "
            f"revisions {counts['revision']:,}."
        )
