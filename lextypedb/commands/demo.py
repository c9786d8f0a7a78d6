import shutil
from pathlib import Path

import click

from lextypedb.commands.serve import port_option
from lextypedb.runtime.terminal import progress_bar, say
from lextypes.errors import LextypedbError


@click.command()
@click.argument("folder", required=False, type=click.Path(file_okay=False, path_type=Path))
@port_option
def command(folder: Path | None, port: int | None) -> None:
    """Load the sample grammar and serve it.

    The sample is a small Japanese grammar with a treebank and a dictionary, all model-written.
    With FOLDER, it is read from a copy there that you may edit. The first run makes the copy.
    """
    from lextypedb.runtime.database import open_database

    open_database(create=True)
    from lextypedb.dictionaries.managing import add_sample_dictionary
    from lextypedb.importing.pipeline import import_grammar
    from lextypedb.importing.report import report_import
    from lextypedb.importing.request import ImportRequest
    from lextypedb.runtime.home import shipped
    from lextypedb.site.serving import server

    host = "127.0.0.1"
    listener = server.listen(host, port)
    sample = shipped("fixtures") / "sample"
    if folder:
        _copy_once(sample, folder)
    with progress_bar() as progress:
        outcome = import_grammar(ImportRequest(str(folder or sample)), progress)
    add_sample_dictionary()
    report_import(outcome)
    server.serve(listener, host, outcome.snapshot.grammar_id)


def _copy_once(sample: Path, folder: Path) -> None:
    from lextypedb.runtime.outputs import check_output

    if (folder / "sample.tdl").is_file():
        return
    check_output(folder)
    try:
        if folder.exists() and any(folder.iterdir()):
            raise LextypedbError(f"{folder} has other files in it. Give a new or empty folder.")
        # File by file, because copytree would keep the modes of a read-only installation.
        for path in [each for each in sample.rglob("*") if each.is_file()]:
            copy = folder / path.relative_to(sample)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    except OSError as error:
        raise LextypedbError(f"Cannot copy the sample to {folder}: {error.strerror}.") from error
    say(f"Copied the sample to {folder}")
