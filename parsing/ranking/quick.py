"""The quick model, which only counts gold trees, and so needs no parsing.

A tree's score is the logarithm of its probability. Each node is drawn given its mother, its left
sister and its grandmother, and each entry given its lexical type.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import log
from typing import TYPE_CHECKING

import numpy as np

from parsing.ranking.conditional import UNSEEN, Conditional, Numbers
from parsing.ranking.gold import GoldNodes

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.unpacking import Ancestors, Tree

GRANDPARENTS = 1
KEPT_SCORES = 50_000
_NGRAM_WEIGHT = 0.3
_GENERIC_SIZE = 1_000
"""A generic entry stands for many words, each of which has a small share of its probability."""


class QuickModel:
    """A `Scorer` of local trees, and a `Reranker` by the trigrams of lexical types."""

    kind = "quick"
    grandparents = GRANDPARENTS
    few = 5
    margin = 2.0

    def __init__(self, gold: GoldNodes) -> None:
        self.sentences = len(np.unique(gold.sentences))
        self._numbers, self._type_sizes = gold.numbers, gold.type_sizes
        base, labels, leaves = len(gold.numbers) + 1, gold.labels, gold.leaves()
        self._priors = ((np.bincount(labels, minlength=base) + 1) / (len(labels) + base)).tolist()
        self._least = 1 / (len(labels) + base)
        above = [gold.of_mothers(labels)]
        for _ in range(self.grandparents):
            above.append(gold.of_mothers(above[-1]))
        self._daughters = Conditional(labels, [above[0], gold.left_sisters(), *above[1:]], base)
        types, sentences = labels[leaves], gold.sentences[leaves]
        self._entries = Conditional(gold.names[leaves], [types, above[0][leaves]], base)
        previous = _previous(types, sentences)
        self._types = Conditional(types, [previous, _previous(previous, sentences)], base)
        self._phrase = lru_cache(KEPT_SCORES)(self._score_phrase)

    def score(self, node: Node, daughters: tuple[Node, ...], ancestors: Ancestors) -> float:
        if daughters:
            return self._phrase(node.name, tuple(map(label_of, daughters)), ancestors)
        context = self._number(node.type), self._number(ancestors[-1]) if ancestors else 0
        prior = 1 / self._type_sizes.get(node.type, 1)
        score = log(self._entries.probability(self._number(node.name), context, prior))
        return score - log(_GENERIC_SIZE) if node.item and node.item.generic else score

    def bonus(self, tree: Tree) -> float:
        return _NGRAM_WEIGHT * self.ngram_score(tree)

    def ngram_score(self, tree: Tree) -> float:
        """The logarithm of the probability of its sequence of lexical types."""
        score, context = 0.0, (0, 0)
        for each in tree.walk():
            if not each.daughters:
                number = self._number(each.node.type)
                score += log(self._types.probability(number, context, self._prior(number)))
                context = number, context[0]
        return score

    def _score_phrase(self, rule: str, labels: tuple[str, ...], ancestors: Ancestors) -> float:
        above = [*map(self._number, reversed(ancestors)), *[0] * self.grandparents]
        above, mother = above[: self.grandparents], self._number(rule)
        score = 0.0 if ancestors else self._drawn(mother, [0, 0, *above])
        sister = 0
        for number in map(self._number, labels):
            score += self._drawn(number, [mother, sister, *above])
            sister = number
        return score

    def _drawn(self, label: int, context: Sequence[int]) -> float:
        return log(self._daughters.probability(label, context, self._prior(label)))

    def _prior(self, label: int) -> float:
        return self._least if label == UNSEEN else float(self._priors[label])

    def _number(self, name: str) -> int:
        return self._numbers.get(name, UNSEEN)


def label_of(node: Node) -> str:
    """A rule by its name, and an entry by its lexical type."""
    return node.name if node.rule else node.type


def _previous(values: Numbers, sentences: Numbers) -> Numbers:
    """The value of the word before each, or zero at the start of a sentence."""
    shifted = np.zeros_like(values)
    shifted[1:] = np.where(sentences[1:] == sentences[:-1], values[:-1], 0)
    return shifted
