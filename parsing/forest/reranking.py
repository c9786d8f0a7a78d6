"""Putting the best few trees in a new order, by what no single local tree shows."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from parsing.forest.unpacking import Tree


@runtime_checkable
class Reranker(Protocol):
    """A `Scorer` that also has these members gets to reorder the best trees."""

    @property
    def most_trees(self) -> int:
        """How many of the best trees it looks at."""

    @property
    def margin(self) -> float:
        """Trees that score this much below the best are left out, and need not be unpacked."""

    def bonus(self, tree: Tree) -> float:
        """What to add to the score of a whole tree."""


def bonuses(reranker: Reranker, trees: Sequence[Tree]) -> list[float]:
    """The least is zero, so that none of the few falls below a tree that was not looked at."""
    if len(trees) < 2:
        return [0.0] * len(trees)
    found = [reranker.bonus(tree) for tree in trees]
    return [bonus - min(found) for bonus in found]
