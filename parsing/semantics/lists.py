"""The lists of an MRS, which grammars write as difference lists."""

from lextypes.structures.lists import LAST
from lextypes.structures.nodes import Path
from parsing.kernel import Node


def listed_at(node: Node, path: Path) -> list[Node]:
    """The items at a path such as `RELS.LIST`, up to the `LAST` beside it."""
    start = node.at(path)
    return list(start.items(node.at((*path[:-1], LAST)))) if start else []
