"""Ranking the readings of unspaced text by how it was cut, as well as by their trees.

A treebank's sentences are cut already, so a model learns nothing from it against 野 + 菜.
"""

from dataclasses import dataclass

from parsing.forest.nodes import Node
from parsing.forest.unpacking import Ancestors, Scorer

_WEIGHT = 3.0


@dataclass(frozen=True, slots=True)
class CutScorer:
    """Takes the cost of each word off the score that another scorer gives, if there is one."""

    trees: Scorer | None

    @property
    def grandparents(self) -> int:
        return self.trees.grandparents if self.trees else 0

    def score(self, node: Node, daughters: tuple[Node, ...], ancestors: Ancestors) -> float:
        own = self.trees.score(node, daughters, ancestors) if self.trees else 0.0
        return own - _WEIGHT * node.item.cost if node.item and not daughters else own
