"""Parsed sentences on a terminal."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from lextypedb.reference.parse.items import ParsedItem
from lextypedb.runtime.terminal import say
from treebank.trees import Node, read_tree

_OUTCOMES = {
    "parsed": "parsed",
    "no_parse": "without a parse",
    "lexical_gap": "with an unknown word",
    "limit": "stopped at a limit",
}


def say_item(item: ParsedItem) -> None:
    say(item.text, bold=True)
    say(f"  {item.outcome}{_shown(item)}")
    for rank, result in enumerate(item.results, 1):
        say(f"\n  Reading {rank}" if len(item.results) > 1 else "")
        for line in (*_tree_lines(read_tree(result.derivation, item.text).top), *_mrs(result.mrs)):
            say(f"  {line}")
    say()


def summary_of(statuses: Counter[str]) -> str:
    total = statuses.total()
    parts = [f"{statuses[key]:,} {words}" for key, words in _OUTCOMES.items() if statuses[key]]
    return f"{total:,} sentence{'s' * (total != 1)}: {', '.join(parts) or 'nothing to parse'}."


def _shown(item: ParsedItem) -> str:
    if len(item.results) in (0, item.readings):
        return ""
    return " Here is the first." if len(item.results) == 1 else f" Here are {len(item.results):,}."


def _tree_lines(node: Node, first: str = "", rest: str = "") -> Iterator[str]:
    yield f"{first}{node.name}  {node.token.form}" if node.token else f"{first}{node.name}"
    for place, daughter in enumerate(node.daughters, 1):
        branch, below = ("└ ", "  ") if place == len(node.daughters) else ("├ ", "│ ")
        yield from _tree_lines(daughter, rest + branch, rest + below)


def _mrs(text: str) -> list[str]:
    """One relation on each line, without the properties of its variables."""
    from delphin.codecs import simplemrs
    from delphin.exceptions import PyDelphinException

    with suppress(PyDelphinException, StopIteration):
        text = simplemrs.encode(simplemrs.decode(text), properties=False, indent=True)
    return text.splitlines()
