"""The examples of docs/python.md."""

import inspect
import re
import shutil

import lextypedb
from lextypedb.commands import dictionary, import_
from tests.support.grammars import SAMPLE
from tests.support.needs import ROOT

MANUAL = ROOT / "docs" / "python.md"


def test_the_examples_print_what_the_manual_shows(script, tmp_path):
    shutil.copytree(SAMPLE, tmp_path / "path" / "to" / "sample")
    shutil.copytree(SAMPLE.with_name("sample-dictionary"), tmp_path / "path" / "to" / "dictionary")
    blocks = re.findall(r"^```pycon\n(.*?)^```", MANUAL.read_text("utf-8"), re.S | re.M)
    (tmp_path / "examples.txt").write_text("\n".join(blocks), "utf-8")
    script("""
        import doctest

        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        result = doctest.testfile("examples.txt", optionflags=flags, encoding="utf-8")
        assert result.attempted and not result.failed
    """)


def test_the_manual_names_every_export_and_each_method():
    exported = {name: getattr(lextypedb, name) for name in dir(lextypedb) if name[0] != "_"}
    methods = {
        name
        for each in exported.values()
        if inspect.isclass(each)
        for name, method in inspect.getmembers(each, inspect.isfunction)
        if name[0] != "_" and method.__module__.startswith("lextypedb")
    }
    assert {*exported, *methods} - set(re.findall(r"\w+", MANUAL.read_text("utf-8"))) == set()


def test_importing_takes_the_options_of_the_commands():
    for function, command in [
        (lextypedb.import_grammar, import_.command),
        (lextypedb.add_dictionary, dictionary.add),
    ]:
        # These three serve the terminal and --watch.
        options = {option.name for option in command.params} - {"strict", "as_json", "on_save"}
        assert options <= inspect.signature(function).parameters.keys()
