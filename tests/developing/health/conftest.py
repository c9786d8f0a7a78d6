import pytest

from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.items import ItemRecord

TYPES = '''\
noun-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun ]
"""A noun, unlike [[verb-lex]].
<ex>[Dogs] bark.
<nex>Bark dogs.""".
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb ] """A verb.""".
phrase := sign & [ ARGS cons ].
'''
LEXICON = """\
dog_n := noun-lex & [ STEM < "dog" > ].
bark_n := noun-lex & [ STEM < "bark" > ].
bark_v := verb-lex & [ STEM < "bark" > ].
"""
TOP = """\
:begin :type. :include "base". :include "types". :end :type.
:begin :instance :status lex-entry. :include "lexicon". :end :instance.
:begin :instance :status generic-lex-entry. unknown_n := noun-lex. :end :instance.
:begin :instance :status rule. :include "rules". :end :instance.
"""
PLURAL = ":begin :instance :status lex-rule. plural := phrase. :end :instance."
CONFIG = 'grammar-top := "../top.tdl". irregular-forms := "../irregs.tab". orth-path := STEM.'


@pytest.fixture
def grammar(db, write_grammar):
    """Imports a grammar in which no check finds anything, with the given things added."""

    def load(types="", lexicon="", rules="", trees=(), files=None, irregulars=""):
        rules = "subj := phrase.\n" + rules
        files = {"top.tdl": TOP, **(files or {})}
        if irregulars:
            files |= {"top.tdl": TOP + PLURAL, "ace/config.tdl": CONFIG, "irregs.tab": irregulars}
        folder = write_grammar(TYPES + types, LEXICON + lexicon, rules, files)
        items = [item(1, "(subj dog_n:dogs bark_v:bark)"), ItemRecord(2, "bark dogs", wf=0)]
        items += [item(number, sketch) for number, sketch in enumerate(trees, 3)]
        return import_folder(add_profiles(folder, main=items), "toy")

    return load
