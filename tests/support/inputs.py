"""Writing a grammar's files, and reading them as far as that needs no database."""

from textwrap import dedent

from lexicon.entries import read_entries
from lextypes.loading import load_grammar
from tests.support.grammars import BASE, LEXICON, TOP, TYPES

TDL = {"base.tdl": BASE, "types.tdl": TYPES, "lexicon.tdl": LEXICON, "rules.tdl": ""}
WITH_TOP = {**TDL, "top.tdl": TOP}
CONFIG = 'grammar-top := "../top.tdl".\n'
LOAD_TYPES = """\
(read-tdl-type-files-aux
  (list (lkb-pathname (parent-directory) "base.tdl")
        (lkb-pathname (parent-directory) "types.tdl")))
"""
LOAD_LEXICON = '(read-tdl-lex-file-aux (lkb-pathname (parent-directory) "lexicon.tdl"))\n'
SCRIPT = LOAD_TYPES + LOAD_LEXICON


def write(folder, files):
    for name, text in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else dedent(text).encode())
    return folder


def places(layout):
    return [(problem.code, problem.file, problem.line) for problem in layout.problems]


def words(layout):
    return {entry.name: entry.word for entry in read_entries(load_grammar(layout))}
