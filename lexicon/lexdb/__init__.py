"""LexDB, the LKB's lexical database, read as TDL so that its entries are like any others."""

from dataclasses import replace
from pathlib import Path

from lexicon.lexdb.dump import read_dump
from lexicon.lexdb.live import is_database_url, read_database
from lexicon.lexdb.rendering import render_entries
from lextypes.discovery.files import ConfigFiles
from lextypes.layout import Environment, GrammarLayout, LoadStep


def with_lexdb(layout: GrammarLayout, source: str, encoding: str | None = None) -> GrammarLayout:
    """The layout with the entries of a `.rev` dump or a `postgresql://` URL as its last step.

    Raises LextypedbError if there is no LexDB there.
    """
    files = ConfigFiles(layout.folder, encoding)
    if is_database_url(source):
        table = read_database(source, files)
    else:
        path = Path(source).expanduser() if source.startswith("~/") else Path(source)
        table = read_dump(path.parent.resolve() / path.name, files)
    text, problems = render_entries(table, files.name(table.path), layout.settings.orth_path)
    kept = [problem for problem in layout.problems if problem.code != "lexdb-needed"]
    return replace(
        layout,
        steps=(*layout.steps, LoadStep(table.path, Environment(False, "lex-entry"), text)),
        config_files=(*layout.config_files, *files.texts),
        problems=(*kept, *files.problems, *problems),
    )
