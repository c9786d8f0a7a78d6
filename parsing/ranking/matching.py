"""Finding a gold tree in a forest."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Protocol

from parsing.forest.nodes import Node
from parsing.forest.unpacking import Tree


class Gold(Protocol):
    """A node of a derivation from a treebank."""

    def __hash__(self) -> int: ...

    @property
    def name(self) -> str: ...

    @property
    def daughters(self) -> Sequence["Gold"]: ...


def is_gold(tree: Tree, gold: Gold) -> bool:
    """Exact match: the same rules and entries, in the same shape."""
    return (
        tree.node.name == gold.name
        and len(tree.daughters) == len(gold.daughters)
        and all(map(is_gold, tree.daughters, gold.daughters))
    )


def gold_forest(tops: list[Node], gold: Gold) -> list[Node]:
    """The tops of a smaller forest, which has only the trees that match exactly."""

    @cache
    def matching(node: Node, wanted: Gold) -> Node | None:
        if node.name != wanted.name:
            return None
        names = [each.name for each in wanted.daughters]
        expansions = []
        for daughters in node.expansions:
            if [each.name for each in daughters] == names:
                kept = tuple(filter(None, map(matching, daughters, wanted.daughters)))
                expansions += [kept] if len(kept) == len(daughters) else []
        return replace(node, expansions=expansions) if expansions else None

    return [kept for top in tops if (kept := matching(top, gold))]
