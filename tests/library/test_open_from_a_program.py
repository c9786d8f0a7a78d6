"""The API inside somebody else's process."""

import os

import pytest

from tests.support.grammars import SAMPLE

sqlite_only = pytest.mark.skipif(
    bool(os.environ.get("DATABASE_URL")), reason="with DATABASE_URL, all homes have one database"
)


def test_importing_the_package_loads_nothing_and_naming_a_class_starts_no_django(script):
    script("""
        import sys
        import lextypedb

        ours = ("lextype", "lexicon", "treebank", "crosslinks", "wiki", "parsing")
        assert [name for name in sys.modules if name.startswith(ours)] == ["lextypedb"]
        for name in dir(lextypedb):
            getattr(lextypedb, name)
        assert not {"django", "numpy", "delphin"} & sys.modules.keys()

        from lextypedb import *
        assert open.__module__ != "lextypedb.library.opening" and Grammar
    """)


def test_opening_makes_no_home(script, home):
    said = script("""
        import lextypedb

        assert lextypedb.grammars() == []
        try:
            lextypedb.open("jacy")
        except lextypedb.NotFoundError as error:
            print(error)
    """)
    assert "jacy" in said and "import_grammar" in said
    assert not home.path.exists()


@pytest.mark.parametrize(
    "set_up",
    [
        "from django.conf import settings; settings.configure()",
        "import os; os.environ['DJANGO_SETTINGS_MODULE'] = 'shop.settings'",
    ],
)
def test_a_program_with_its_own_django_is_told_why_not(script, home, set_up):
    said = script(f"""
        {set_up}
        import lextypedb

        try:
            lextypedb.open("jacy")
        except lextypedb.LextypedbError as error:
            print(error)
    """)
    assert "Django settings of its own" in said and "another process" in said
    assert not home.path.exists()


def test_it_works_in_an_event_loop_threads_and_a_fork_and_leaves_the_program_as_it_was(script):
    program = """
        import asyncio, gc, logging, multiprocessing, os, sys, time
        from concurrent.futures import ThreadPoolExecutor
        import lextypedb

        def state():
            variables = {k: v for k, v in os.environ.items() if k != "DJANGO_ALLOW_ASYNC_UNSAFE"}
            collecting = gc.isenabled(), gc.get_freeze_count()
            return variables, time.tzname, list(logging.root.handlers), collecting

        def types_of(word):
            return len(sample.lookup(word).types)

        async def first_cell():
            return lextypedb.import_grammar(sys.argv[1])

        async def next_cell():
            return types_of("に"), len(lextypedb.open("sample").search("_yomu_v*"))

        before = state()
        sample = asyncio.run(first_cell())
        types, sentences = asyncio.run(next_cell())
        assert types == 4 and sentences > 0
        with ThreadPoolExecutor(3) as threads:
            assert list(threads.map(types_of, "ににに")) == [4, 4, 4]
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.map(types_of, "に") == [4]
        assert types_of("に") == 4
        assert state() == before
    """
    script(program, SAMPLE, TZ="JST-9")


@sqlite_only
def test_two_homes_are_open_at_once(script, home, write_grammar, tmp_path):
    dogs = write_grammar(folder="dogs")
    cats = write_grammar(lexicon='cat_n := noun-lex & [ STEM < "cat" > ].', folder="cats")
    program = """
        import sys
        import lextypedb

        dogs = lextypedb.import_grammar(sys.argv[1], "toy", home="one")
        cats = lextypedb.import_grammar(sys.argv[2], "toy", home="two")
        for grammar in (dogs, cats, lextypedb.open("toy", home="one")):
            print(*sorted(entry.word for entry in grammar.type("noun-lex").entries()))
        assert lextypedb.grammars("two") == [cats] != [dogs]
        assert lextypedb.grammars() == []
    """
    assert script(program, dogs, cats).splitlines() == ["bark dog", "cat", "bark dog"]
    assert (tmp_path / "one").is_dir() and not home.path.exists()


@sqlite_only
def test_a_file_that_is_no_database_is_an_error_of_the_family(script, home):
    home.path.mkdir()
    (home.path / "lextypedb.sqlite3").write_text("This is a shopping list.")
    said = script("""
        import lextypedb

        try:
            lextypedb.grammars()
        except lextypedb.LextypedbError as error:
            print(error)
    """)
    assert "not a database" in said
