"""The quick model, which only counts gold trees, and so needs no parsing.

Each node is drawn given its mother, its left sister and its grandmother, and each entry given its
lexical type. A tree's score is a weighted sum of the logarithms of those probabilities. Unweighted,
the nodes would cost so much that a smaller tree would often win with less likely entries.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import log
from typing import TYPE_CHECKING

import numpy as np

from parsing.ranking.gold import GoldNodes
from parsing.ranking.surroundings import Surroundings, label_of

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.unpacking import Ancestors, Tree

GRANDPARENTS = 1
KEPT_SCORES = 50_000
_PHRASES, _ENTRIES = 0.22, 0.6
"""With these weights, a score is near the logarithm of a reading's odds against the others."""
_GENERIC_COST = 3.5
"""A generic entry stands for many words, each of which has a small share of its probability."""


class QuickModel:
    """A `Scorer` of local trees, and a `Reranker` by their wider surroundings."""

    kind = "quick"
    grandparents = GRANDPARENTS
    most_trees = 10
    margin = 1.5

    def __init__(self, gold: GoldNodes) -> None:
        self.sentences = len(np.unique(gold.sentences))
        self._type_sizes = gold.type_sizes
        self._counts = Surroundings(gold)
        self._number = self._counts.number
        self._priors: list[float] = self._counts.priors.tolist()
        self._phrase = lru_cache(KEPT_SCORES)(self._score_phrase)

    def score(self, node: Node, daughters: tuple[Node, ...], ancestors: Ancestors) -> float:
        if daughters:
            return self._phrase(node.name, tuple(map(label_of, daughters)), ancestors)
        context = self._number(node.type), self._number(ancestors[-1]) if ancestors else 0
        prior = 1 / self._type_sizes.get(node.type, 1)
        chance = self._counts.entries.probability(self._number(node.name), context, prior)
        return _ENTRIES * log(chance) - (_GENERIC_COST if node.item and node.item.generic else 0)

    def bonus(self, tree: Tree) -> float:
        return self._counts.score(tree)

    def _score_phrase(self, rule: str, labels: tuple[str, ...], ancestors: Ancestors) -> float:
        above, mother = self._number(ancestors[-1]) if ancestors else 0, self._number(rule)
        score = 0.0 if ancestors else self._drawn(mother, [0, 0, 0])
        sister = 0
        for number in map(self._number, labels):
            score += self._drawn(number, [mother, sister, above])
            sister = number
        return _PHRASES * score

    def _drawn(self, label: int, context: Sequence[int]) -> float:
        return log(self._counts.labels.probability(label, context, self._priors[label]))
