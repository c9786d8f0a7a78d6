import ast
import re
from importlib import import_module
from pathlib import Path

from lextypes.possessive import compile_pattern

ROOT = Path(__file__).parents[2]
PACKAGES = ("lextypes", "lexicon", "treebank", "crosslinks", "wiki", "lextypedb")
UNGUARDED = re.compile(r"(?<!\\)(?<!\(\?!\))\)(?:[*+?]|\{[\d,]+\})\+")


def patterns_of(path):
    """Those that a module keeps, and those that it writes out in a call to `re`."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Call) and node.args and ast.unparse(node.func).startswith("re."):
            yield ast.unparse(node.args[0])
    name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for value in vars(import_module(name)).values():
        if isinstance(value, re.Pattern):
            yield str(value.pattern)


def test_a_failed_round_of_a_possessive_group_consumes_nothing():
    assert compile_pattern(r"(?:ab?c)*+").match("acab")[0] == "ac"


def test_every_possessive_group_goes_through_the_workaround():
    sources = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    suspects = [p for p in sources if re.search(r"[*+?}]\+|tdl.syntax", p.read_text("utf-8"))]
    assert len(suspects) > 10
    assert [(p.name, x) for p in suspects for x in patterns_of(p) if UNGUARDED.search(x)] == []
