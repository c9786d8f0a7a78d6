import click

from lextypedb.commands.serve import port_option
from lextypedb.runtime.terminal import progress_bar


@click.command()
@port_option
def command(port: int | None) -> None:
    """Load the sample grammar and serve it.

    The sample is a small Japanese grammar with a treebank and a dictionary, all model-written.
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
    with progress_bar() as progress:
        outcome = import_grammar(ImportRequest(str(shipped("fixtures") / "sample")), progress)
    add_sample_dictionary()
    report_import(outcome)
    server.serve(listener, host, outcome.snapshot.grammar_id)
