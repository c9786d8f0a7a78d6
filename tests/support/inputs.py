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
RELATIONS = """\
item:
  i-id :integer :key
  i-input :string

parse:
  parse-id :integer :key
  i-id :integer :key
  readings :integer

result:
  parse-id :integer :key
  result-id :integer
  derivation :string

preference:
  parse-id :integer :key
  t-version :integer
  result-id :integer
"""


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


def profile(sentence="dog", entry="dog_n", folder="tsdb/gold/main"):
    """The files of a profile with one gold tree of one word."""
    tables = {
        "relations": RELATIONS,
        "item": f"1@{sentence}\n",
        "parse": "1@1@1\n",
        "result": f'1@0@(1 {entry} 0 0 1 ("{sentence}"))\n',
        "preference": "1@1@0\n",
    }
    return {f"{folder}/{name}": text for name, text in tables.items()}
