"""A log-linear model from a word's features to its lexical types."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from crosslinks.suggestions.features import Feature


@dataclass(frozen=True, slots=True)
class Evidence:
    """Of the `words` of the lexicon with a feature, `of_type` have the type."""

    feature: Feature
    of_type: int
    words: int


@dataclass(frozen=True, slots=True)
class Occurrences:
    """Each pair of a word and something that it has, as two parallel arrays of numbers."""

    words: NDArray[np.int32]
    values: NDArray[np.int32]


class TypeClassifier:
    """Multinomial logistic regression, with the words that it was fitted to."""

    def __init__(
        self,
        words: Sequence[str],
        features: Sequence[Feature],
        types: Sequence[str],
        word_features: Occurrences,
        word_types: Occurrences,
        weights: NDArray[np.float32],
    ) -> None:
        self.words, self.features, self.types = words, features, types
        self.word_features, self.word_types, self.weights = word_features, word_types, weights
        self._ids = {feature: number for number, feature in enumerate(features)}
        self._columns = {name: number for number, name in enumerate(types)}
        self._counts = np.bincount(word_features.values, minlength=len(features))

    def rank(self, features: Sequence[Feature], limit: int) -> list[tuple[str, float]]:
        """Types with their probabilities, best first."""
        if not self.types:
            return []
        chances = softmax(self.weights[self._known(features)].sum(axis=0, keepdims=True))[0]
        best = np.argsort(-chances, kind="stable")[:limit]
        return [(self.types[column], float(chances[column])) for column in best]

    def evidence(self, features: Sequence[Feature], name: str) -> list[Evidence]:
        """The features that words of the type have more often than others do, weightiest first."""
        members = self._members(name)
        pairs = self.word_features
        among = np.bincount(pairs.values[members[pairs.words]], minlength=len(self._ids))
        known = [feature for feature in features if feature in self._ids]
        known.sort(key=lambda feature: -self.weights[self._ids[feature], self._columns[name]])
        found = [
            Evidence(feature, int(among[self._ids[feature]]), int(self._counts[self._ids[feature]]))
            for feature in known
        ]
        return [one for one in found if one.of_type / one.words > members.mean()]

    def nearest(
        self, features: Sequence[Feature], names: Sequence[str], limit: int
    ) -> dict[str, list[str]]:
        """For each type, its words that share the most features, rare ones counting for more."""
        rarity = np.zeros(len(self._ids))
        known = self._known(features)
        rarity[known] = np.log1p(len(self.words) / self._counts[known])
        pairs = self.word_features
        scores = np.bincount(pairs.words, rarity[pairs.values], len(self.words))
        nearest = {}
        for name in names:
            members = np.flatnonzero(self._members(name))
            best = members[np.argsort(-scores[members], kind="stable")[:limit]]
            nearest[name] = [self.words[number] for number in best]
        return nearest

    def _known(self, features: Sequence[Feature]) -> list[int]:
        return [number for number in map(self._ids.get, features) if number is not None]

    def _members(self, name: str) -> NDArray[np.bool_]:
        members = np.zeros(len(self.words), np.bool_)
        members[self.word_types.words[self.word_types.values == self._columns[name]]] = True
        return members


def softmax(scores: NDArray[np.float32]) -> NDArray[np.float32]:
    powers = np.exp(scores - scores.max(axis=1, keepdims=True))
    chances: NDArray[np.float32] = powers / powers.sum(axis=1, keepdims=True)
    return chances
