"""Putting the best few trees in a new order, by what no single local tree shows."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from parsing.forest.unpacking import Tree


@runtime_checkable
class Reranker(Protocol):
    """What a `Scorer` may be as well."""

    @property
    def most_trees(self) -> int:
        """How many of the best trees it looks at."""

    @property
    def margin(self) -> float:
        """It leaves out those that score so much less than the best, which saves unpacking them."""

    def bonus(self, tree: Tree) -> float:
        """What to add to the score of a whole tree."""


def bonuses(reranker: Reranker, trees: Sequence[Tree]) -> list[float]:
    """The least is zero, so that none of the few falls below a tree that was not looked at."""
    if len(trees) < 2:
        return [0.0] * len(trees)
    found = [reranker.bonus(tree) for tree in trees]
    return [bonus - min(found) for bonus in found]
