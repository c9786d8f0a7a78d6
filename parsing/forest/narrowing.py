"""Smaller forests, which hold just the trees that have or lack certain nodes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from parsing.forest.nodes import Node, bottom_up
from parsing.limits import Budget

Test = Callable[[Node], bool]
_Daughters = tuple[Node | None, ...]

_EXPANSION_BYTES = 80


@dataclass(frozen=True, slots=True)
class Choice:
    """A constituent that a reading must have, or must not have."""

    start: int
    end: int
    label: str
    """The name of a rule or an entry, or an entry's lexical type."""
    wanted: bool = True

    def matches(self, node: Node) -> bool:
        if (node.start, node.end) != (self.start, self.end):
            return False
        return self.label == node.name or (self.label == node.type and not node.rule)


def without(tops: list[Node], test: Test, budget: Budget) -> list[Node]:
    """The tops of the trees in which no node passes the test."""
    lacking = _lacking(bottom_up(tops), test, budget)
    return [kept for top in tops if (kept := lacking[top])]


def having(tops: list[Node], test: Test, budget: Budget) -> list[Node]:
    """The tops of the trees in which some node passes the test. Each tree is there once."""
    nodes = bottom_up(tops)
    lacking = _lacking(nodes, test, budget)
    holding: dict[Node, Node | None] = {}
    for node in nodes:
        if lacking[node] is node:
            holding[node] = None
        elif test(node):
            holding[node] = node
        else:
            # The trees are told apart by the first daughter that holds such a node.
            expansions = (
                (
                    *[lacking[each] for each in daughters[:place]],
                    holding[one],
                    *daughters[place + 1 :],
                )
                for daughters in node.expansions
                for place, one in enumerate(daughters)
                if holding[one]
            )
            holding[node] = _rebuilt(node, expansions, budget)
    return [kept for top in tops if (kept := holding[top])]


def _lacking(nodes: list[Node], test: Test, budget: Budget) -> dict[Node, Node | None]:
    """Each node without its trees in which some node passes the test; None if no tree is left."""
    lacking: dict[Node, Node | None] = {}
    for node in nodes:
        expansions = (tuple([lacking[each] for each in daughters]) for daughters in node.expansions)
        lacking[node] = None if test(node) else _rebuilt(node, expansions, budget)
    return lacking


def _rebuilt(node: Node, expansions: Iterable[_Daughters], budget: Budget) -> Node | None:
    whole = [tuple(filter(None, daughters)) for daughters in expansions if None not in daughters]
    if whole == node.expansions:
        budget.spend()
        return node
    budget.spend(_EXPANSION_BYTES * len(whole))
    return replace(node, expansions=whole) if whole else None
