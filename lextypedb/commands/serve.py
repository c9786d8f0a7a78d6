import time
from pathlib import Path
from typing import Any

import click

from lextypedb.importing.options import import_options
from lextypedb.runtime.terminal import progress_bar, say

port_option = click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="By default 8000, or the next that is free. 0 takes any free port.",
)


@click.command()
@click.argument("source", required=False)
@click.option(
    "--host", default="127.0.0.1", show_default=True, metavar="H", help="The address to listen on."
)
@port_option
@click.option("--watch", is_flag=True, help="Import again whenever a file is saved.")
@import_options
def command(source: str | None, host: str, port: int | None, watch: bool, **options: Any) -> None:
    """Serve the site, after importing SOURCE if it is given.

    On 127.0.0.1 it prints a link that logs you in, so that you can edit with no set-up.
    """
    if source is None and any(options.values()):
        raise click.UsageError("The options of an import need a SOURCE.")
    from lextypedb.runtime.database import open_database

    open_database(create=True)
    from lextypedb.importing.pipeline import LIVE_LEXDB, import_grammar
    from lextypedb.importing.report import report_import
    from lextypedb.importing.request import ImportRequest
    from lextypedb.site.serving import server
    from lextypedb.site.serving.watch import watch as start_watching
    from lextypes.models import Grammar

    listener = server.listen(host, port)
    name, started = None, time.time_ns()
    if source is None:
        snapshots = [grammar.current for grammar in Grammar.objects.published()]
        requests = [ImportRequest(**snapshot.arguments) for snapshot in snapshots if snapshot]
    else:
        request = ImportRequest(source, **options)
        with progress_bar() as progress:
            outcome = import_grammar(request, progress)
        report_import(outcome)
        name = outcome.snapshot.grammar_id
        requests = [request.again(name, Path(outcome.snapshot.folder))]
    for request in requests if watch else ():
        if request.lexdb == LIVE_LEXDB:
            say(f"Not watching {request.name}: give its SOURCE and --lexdb again to do so.")
        else:
            start_watching(request, since=started)
            say(f"Watching {request.source}")
    server.serve(listener, host, name)
