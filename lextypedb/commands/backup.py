from pathlib import Path

import click

from lextypedb.runtime.terminal import json_option, say, say_json


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@json_option
def command(file: Path, as_json: bool) -> None:
    """Write all that people made to one file.

    That is accounts, and every discussion, TODO, comment, topic, verdict and pending entry with
    its history. The site can go on running. Grammars and dictionaries are not in it: they are
    imported again from their own files.
    """
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.outputs import check_output
    from lextypes.errors import LextypedbError
    from wiki.backup.write import write_backup

    check_output(file)
    if not file.parent.is_dir():
        raise LextypedbError(f"There is no folder {file.parent}. Make it, or give another FILE.")
    counts = write_backup(file)
    if as_json:
        say_json(counts)
    else:
        say(
            f"Wrote {file}: accounts {counts['account']:,}, documents {counts['document']:,}, "
            f"revisions {counts['revision']:,}."
        )
