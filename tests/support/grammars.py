"""Grammars in the test database: the sample, the corpora, and those that a test writes."""

from textwrap import dedent

import pytest

from lextypedb.importing.pipeline import ImportRequest, import_grammar
from lextypedb.runtime.home import shipped
from lextypedb.web.areas import all_areas
from lextypedb.web.scope import find_web_scope

SAMPLE = shipped("fixtures") / "sample"

TOP = """\
:begin :type.
:include "base".
:include "types".
:end :type.
:begin :instance :status lex-entry.
:include "lexicon".
:end :instance.
:begin :instance :status rule.
:include "rules".
:end :instance.
"""
BASE = """\
string := *top*.
list := *top*.
null := list.
cons := list & [ FIRST *top*, REST list ].
head := *top*.
noun := head.
verb := head.
valence := *top* & [ COMPS list ].
mrs := *top* & [ PRED string ].
cat := *top* & [ HEAD head, VAL valence ].
local := *top* & [ CAT cat, CONT mrs ].
synsem := *top* & [ LOCAL local ].
sign := *top* & [ STEM list, SYNSEM synsem, ARGS list ].
word := sign.
"""
TYPES = """\
noun-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb ].
"""
LEXICON = """\
dog_n := noun-lex & [ STEM < "dog" > ].
bark_n := noun-lex & [ STEM < "bark" > ].
bark_v := verb-lex & [ STEM < "bark" > ].
"""


def import_folder(folder, name, **arguments):
    import_grammar(ImportRequest(str(folder), name, **arguments))
    return find_web_scope(name)


def build_indexes(scope):
    for area in all_areas():
        for index in area.indexes:
            index.ensure(scope.snapshot)
    return scope


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """The sample is always there. Each test's own changes are rolled back."""
    with django_db_blocker.unblock():
        import_folder(SAMPLE, "sample")


@pytest.fixture
def sample(db):
    return find_web_scope("sample")


@pytest.fixture
def write_grammar(tmp_path):
    """Writes, or writes again, a grammar of a few lines on top of `BASE`. Gives its folder."""

    def write(types=TYPES, lexicon=LEXICON, rules="", files=None, folder="toy"):
        texts = {
            "ace/config.tdl": 'grammar-top := "../top.tdl".\north-path := STEM.\n',
            "top.tdl": TOP,
            "base.tdl": BASE,
            "types.tdl": types,
            "lexicon.tdl": lexicon,
            "rules.tdl": rules,
            **(files or {}),
        }
        for name, text in texts.items():
            path = tmp_path / folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text if isinstance(text, bytes) else dedent(text).encode())
        return tmp_path / folder

    return write


@pytest.fixture
def toy(db, write_grammar):
    """Writes and imports a grammar, by default as `toy`, and gives its scope."""

    def load(*texts, name="toy", **more):
        return import_folder(write_grammar(*texts, folder=name, **more), name)

    return load


@pytest.fixture(scope="session")
def corpus(corpora, django_db_setup, django_db_blocker):
    """`corpus("jacy")` is the scope of a real grammar, imported once for the whole run.

    A test that has the `db` fixture is inside a transaction, so it must not be the first to ask:
    it takes the `jacy` or `erg` fixture, or one like them, in place of this.
    """
    imported = set()

    def load(name):
        with django_db_blocker.unblock():
            if name not in imported:
                work = corpora / name / "tsdb" / "work"
                import_folder(corpora / name, name, treebanks=(str(work),) if work.is_dir() else ())
                imported.add(name)
            return find_web_scope(name)

    return load


@pytest.fixture(scope="session")
def jacy(corpus):
    return corpus("jacy")


@pytest.fixture(scope="session")
def jacy_2005(corpus):
    return corpus("jacy-2005")


@pytest.fixture(scope="session")
def erg(corpus):
    return corpus("erg")


@pytest.fixture(scope="session")
def real_grammar(request, corpus):
    """For `parametrize("real_grammar", CORPUS_NAMES, indirect=True)`."""
    return corpus(request.param)
