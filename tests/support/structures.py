"""Type systems from a few lines of TDL, and a small grammar with a treebank to replay."""

from textwrap import dedent

import pytest

from lextypes.layout import GrammarSettings
from lextypes.source import Declaration, Statement
from lextypes.structures.failures import UnificationError
from lextypes.structures.paths import follow, parse_path, type_at
from lextypes.structures.system import TypeSystem
from lextypes.tdl.reader import TdlReader, parse_statement
from treebank.items import ItemRecord, Result
from treebank.writer import write_profile

SETTINGS = GrammarSettings(
    list_type="list", cons_type="cons", null_type="null", diff_list_type="diff-list"
)
BUILT_IN = """
string := *top*. list := *top*. null := list.
cons := list & [ FIRST *top*, REST list ].
diff-list := *top* & [ LIST list, LAST list ].
"""


def system_of(text):
    """The text is the file `types.tdl`, whose first line is the one after the opening quotes."""
    statements = {}
    for file, tdl in (("built-in.tdl", BUILT_IN), ("types.tdl", dedent(text).lstrip("\n"))):
        for item in TdlReader(tdl, file, []):
            assert isinstance(item, Statement) and not item.error, item
            statements.setdefault(item.name, []).append(item)
    types = {name: Declaration(name, "", tuple(own)) for name, own in statements.items()}
    return TypeSystem(types, SETTINGS)


def instance(text):
    statement = parse_statement(text, "lexicon.tdl")
    assert not statement.error, statement.error
    return Declaration(statement.name, "lex-entry", (statement,))


def value(system, name, path):
    return type_at(system, system.constraint(name), parse_path(path))


def are_shared(system, name, first, second):
    one, other = (follow(system, system.constraint(name), parse_path(p)) for p in (first, second))
    return one is not None and one == other


def failure_of(system, name):
    with pytest.raises(UnificationError) as raised:
        system.constraint(name)
    return raised.value.failure


PET_TYPES = """\
number := *top*. sg := number. pl := number.
agr := *top* & [ NUM number ].
sign :+ [ AGR agr, PHRASAL bool ].
bool := *top*. + := bool. - := bool.
noun-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun, PHRASAL - ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb, PHRASAL - ].
mass-lex := noun-lex.
phrase := sign & [ PHRASAL + ].
label := sign & [ LABEL-NAME string ].
"""
PET_LEXICON = """\
dog := noun-lex & [ STEM < "dog" >, AGR.NUM sg ].
dogs := noun-lex & [ STEM < "dogs" >, AGR.NUM pl ].
sheep := mass-lex & [ STEM < "sheep" > ].
bark := verb-lex & [ STEM < "bark" >, AGR.NUM pl ].
barks := verb-lex & [ STEM < "barks" >, AGR.NUM sg ].
"""
PET_RULES = """\
np := phrase & [ SYNSEM #s, AGR #a, ARGS < [ SYNSEM #s & [ LOCAL.CAT.HEAD noun ], AGR #a ] > ].
clause := phrase & [ SYNSEM #s, ARGS < phrase & [ AGR #a ], [ SYNSEM #s, AGR #a ] > ].
"""
PET_LABELS = """\
s := label & [ SYNSEM.LOCAL.CAT.HEAD verb, PHRASAL +, LABEL-NAME "S" ].
np-sg := label & [ SYNSEM.LOCAL.CAT.HEAD noun, PHRASAL +, AGR.NUM sg, LABEL-NAME "NP-SG" ].
np := label & [ SYNSEM.LOCAL.CAT.HEAD noun, PHRASAL +, LABEL-NAME "NP" ].
n := label & [ SYNSEM.LOCAL.CAT.HEAD noun, LABEL-NAME "N" ].
v := label & [ SYNSEM.LOCAL.CAT.HEAD verb, LABEL-NAME "V" ].
"""
PET_CONFIG = """\
grammar-top := "../top.tdl".
orth-path := STEM.
deleted-daughters := ARGS.
parse-node-labels := "../labels.tdl".
"""


def clause(text):
    noun, verb = text.split()
    subject = f'(2 np 0 0 1 (3 {noun} 0 0 1 ("{noun}")))'
    return f'(1 clause 0 0 2 {subject} (4 {verb} 0 1 2 ("{verb}")))'


def write_pets(write_grammar, sentences, types=PET_TYPES, lexicon=PET_LEXICON, labels=PET_LABELS):
    """A grammar of agreement, with a tree for each `noun verb` in the profile `main`."""
    files = {"ace/config.tdl": PET_CONFIG, "labels.tdl": labels}
    folder = write_grammar(types, lexicon, PET_RULES, files, folder="pets")
    items = [
        ItemRecord(number, text, readings=1, results=(Result(0, clause(text)),))
        for number, text in enumerate(sentences, 1)
    ]
    write_profile(folder / "tsdb/gold/main", items)
    return folder
