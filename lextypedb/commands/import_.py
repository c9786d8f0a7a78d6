import os
from contextlib import nullcontext
from typing import Any

import click

from lextypedb.importing.options import import_options
from lextypedb.runtime.terminal import json_option, progress_bar, say, say_json


@click.command()
@click.argument("source")
@import_options
@click.option("--strict", is_flag=True, help="Exit with 1 if there is any error or warning.")
@click.option(
    "--on-save", is_flag=True, help="As --watch does: print only what is new, and let it be pruned."
)
@json_option
def command(source: str, strict: bool, on_save: bool, as_json: bool, **options: Any) -> None:
    """Read a grammar and its treebank.

    SOURCE is a grammar's folder, one of its entry files (an ACE config, an LKB script or a top
    file), or a git URL. Whatever cannot be read is reported, and the rest is imported.
    """
    from lextypedb.importing.reading import read_ahead
    from lextypedb.importing.request import ImportRequest

    # An import multiplies no matrices, and idle threads for that would spin on the workers' cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    request = ImportRequest(source, **options)
    with read_ahead(request) as ahead:
        from lextypedb.runtime.database import open_database

        open_database(create=True)
        from lextypedb.importing.pipeline import import_grammar

        with nullcontext(lambda *_: None) if on_save else progress_bar() as progress:
            outcome = import_grammar(request, progress, ahead, from_watch=on_save)
    from lextypedb.importing.report import report_import
    from lextypes.models import StoredProblem
    from lextypes.models.problem import PROBLEM_FIELDS

    snapshot = outcome.snapshot
    problems = StoredProblem.objects.of(snapshot)
    if as_json:
        say_json(
            {
                "name": snapshot.grammar_id,
                "version": snapshot.version,
                "snapshot": snapshot.number,
                "changed": outcome.changed,
                "entry_point": snapshot.entry_point,
                "counts": snapshot.counts,
                "problems": list(problems.values(*PROBLEM_FIELDS)),
            }
        )
    elif on_save:
        from lextypedb.developing.snapshots.save_report import report_save

        report_save(outcome)
    else:
        report_import(outcome)
        say("To see it, reload the site, or start it with: lextypedb serve")
    if strict and problems.exclude(severity="note").exists():
        raise SystemExit(1)
