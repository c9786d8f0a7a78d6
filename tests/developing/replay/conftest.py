import pytest

from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles

TYPES = """\
noun-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb ].
"""
LEXICON = """\
kim := noun-lex & [ STEM < "Kim" > ].
swim := verb-lex & [ STEM < "swim" > ].
walk := verb-lex & [ STEM < "walk" > ].
"""
RULES = """\
clause := sign & [ SYNSEM #s, ARGS < [ SYNSEM.LOCAL.CAT.HEAD noun ], [ SYNSEM #s ] > ].
"""
TOP = """\
:begin :type. :include "base". :include "types". :end :type.
:begin :instance :status lex-entry. :include "lexicon". :end :instance.
:begin :instance :status rule. :include "rules". :end :instance.
:begin :instance :status lex-rule. :include "endings". :end :instance.
:begin :instance. :include "roots". :end :instance.
"""
CONFIG = """\
grammar-top := "../top.tdl". orth-path := STEM. deleted-daughters := ARGS.
irregular-forms := "../irregs.tab". parsing-roots := start.
"""
TREES = ["(clause kim:kim (past swim:swam))", "(clause kim:Kim (past walk:walked))"]


@pytest.fixture
def swimmers(db, write_grammar):
    """Imports, or imports again, a grammar with a root, a suffix and an irregular form."""

    def load(head="verb", irregular="swam", suffix="ed", types="", lexicon=LEXICON, trees=TREES):
        files = {
            "top.tdl": TOP,
            "ace/config.tdl": CONFIG,
            "irregs.tab": f"{irregular} PAST swim\n",
            "roots.tdl": f"start := goal & [ SYNSEM.LOCAL.CAT.HEAD {head} ].",
            "endings.tdl": f"past :=\n%suffix (* {suffix})\n"
            "sign & [ SYNSEM #s, ARGS < [ SYNSEM #s & [ LOCAL.CAT.HEAD verb ] ] > ].",
        }
        folder = write_grammar(f"{TYPES}goal := sign.\n{types}", lexicon, RULES, files)
        return import_folder(add_profiles(folder, main=trees), "toy")

    return load
