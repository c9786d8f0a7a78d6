"""The log-linear model, which learns from parsed sentences where the quick model goes wrong.

The quick model's scores are two of its features, so it loses nothing of the trees that there was
no time to parse.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from sys import intern
from typing import TYPE_CHECKING

from parsing.ranking.dependencies import dependencies
from parsing.ranking.features import SEMANTIC, local_features, semantic_features
from parsing.ranking.fitting import Candidate, fit
from parsing.ranking.matching import Gold, is_gold
from parsing.ranking.quick import GRANDPARENTS, KEPT_SCORES, QuickModel
from parsing.ranking.surroundings import label_of

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.unpacking import Ancestors, Tree
    from parsing.grammar import CompiledGrammar

_QUICK, _SURROUNDINGS = "quick", "quick-surroundings"
_USUAL_WEIGHTS = {_QUICK: 1.0, _SURROUNDINGS: 1.0}
_LEAST_WEIGHT = 0.001


class TrainedModel:
    """A `Scorer` of local trees, and a `Reranker` by surroundings and semantic dependencies."""

    kind = "trained"
    grandparents = GRANDPARENTS
    most_trees = 10
    margin = 3.0

    def __init__(
        self,
        grammar: CompiledGrammar,
        quick: QuickModel,
        weights: Mapping[str, float],
        sentences: int,
    ) -> None:
        self.sentences = sentences
        self._grammar = grammar
        self._quick = quick
        self._weights = weights
        self._has_semantics = any(feature.startswith(SEMANTIC) for feature in weights)
        self._local = lru_cache(KEPT_SCORES)(lambda *tree: self._sum(local_features(*tree)))

    def score(self, node: Node, daughters: tuple[Node, ...], ancestors: Ancestors) -> float:
        own = self._local(node.name, tuple(map(label_of, daughters)), ancestors)
        return own + self._weights[_QUICK] * self._quick.score(node, daughters, ancestors)

    def bonus(self, tree: Tree) -> float:
        bonus = self._weights[_SURROUNDINGS] * self._quick.bonus(tree)
        if self._has_semantics:
            bonus += self._sum(semantic_features(dependencies(self._grammar, tree.sign)))
        return bonus

    def _sum(self, features: Iterable[str]) -> float:
        return sum([self._weights.get(feature, 0.0) for feature in features])


def candidates(
    grammar: CompiledGrammar, quick: QuickModel, trees: Sequence[Tree], gold: Gold
) -> list[Candidate]:
    """The readings of a sentence, with the features in which they differ.

    `quick` must not have counted this sentence, or it would seem surer than it is on new ones.
    """
    counts = [_features(grammar, quick, tree) for tree in trees]
    shared = set.intersection(*(set(each.items()) for each in counts))
    return [
        Candidate(
            is_gold(tree, gold), {intern(f): n for f, n in own.items() if (f, n) not in shared}
        )
        for tree, own in zip(trees, counts, strict=True)
    ]


def learn(sentences: Sequence[Sequence[Candidate]], semantics: bool = True) -> dict[str, float]:
    """The weights for a `TrainedModel`."""
    weights = fit(sentences, _USUAL_WEIGHTS, lambda f: semantics or not f.startswith(SEMANTIC))
    return {
        feature: round(weight, 4)
        for feature, weight in weights.items()
        if abs(weight) >= _LEAST_WEIGHT or feature in _USUAL_WEIGHTS
    }


def _features(grammar: CompiledGrammar, quick: QuickModel, tree: Tree) -> dict[str, float]:
    counts = Counter(semantic_features(dependencies(grammar, tree.sign)))
    score = 0.0
    for node, daughters, ancestors in _local_trees(tree, ()):
        counts.update(local_features(node.name, tuple(map(label_of, daughters)), ancestors))
        score += quick.score(node, daughters, ancestors)
    return {**counts, _QUICK: score, _SURROUNDINGS: quick.bonus(tree)}


def _local_trees(
    tree: Tree, ancestors: Ancestors
) -> Iterator[tuple[Node, tuple[Node, ...], Ancestors]]:
    yield tree.node, tuple(each.node for each in tree.daughters), ancestors
    for daughter in tree.daughters:
        yield from _local_trees(daughter, (*ancestors, tree.node.name)[-GRANDPARENTS:])
