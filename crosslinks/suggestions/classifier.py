"""A log-linear model from a word's features to its lexical types."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from crosslinks.suggestions.features import Feature

BATCH_WORDS = 256
LEARNING_RATE = 0.3
PASSES = 2
# A small lexicon needs more passes than that, and a huge one is learnt long before it is all seen.
FEWEST_STEPS, MOST_STEPS = 60, 400
MOST_FEATURES = 12_000
_SMALL_GROUP = 6


@dataclass(frozen=True, slots=True)
class TrainingWord:
    word: str
    features: Sequence[Feature]
    types: Collection[str]


@dataclass(frozen=True, slots=True)
class Evidence:
    """Of the `words` of the lexicon with a feature, `of_type` have the type."""

    feature: Feature
    of_type: int
    words: int


class TypeClassifier:
    """Multinomial logistic regression, fitted by AdaGrad. The same words give the same model."""

    def __init__(self, words: Sequence[TrainingWord]) -> None:
        counts = Counter(chain.from_iterable(word.features for word in words))
        # A feature of one word tells nothing about others, unless there are hardly any others.
        least = 2 if len(words) > BATCH_WORDS else 1
        kept = [feature for feature, n in counts.most_common(MOST_FEATURES) if n >= least]
        self._ids = {feature: number for number, feature in enumerate(kept)}
        self._counts = np.array([counts[feature] for feature in kept])
        self.words = [word.word for word in words]
        self.types = sorted({name for word in words for name in word.types})
        self._columns = {name: number for number, name in enumerate(self.types)}

        rows = [self._known(word.features) for word in words]
        labels = [[self._columns[name] for name in word.types] for word in words]
        # Each (word, feature) pair and each (word, type) pair, as two parallel arrays.
        self._feature_word, self._feature = _pairs(rows)
        self._type_word, self._type = _pairs(labels)
        self._weights = np.zeros((len(kept), len(self.types)), np.float32)
        self._fit(rows, labels)

    def rank(self, features: Sequence[Feature], limit: int) -> list[tuple[str, float]]:
        """Types with their probabilities, best first."""
        if not self.types:
            return []
        chances = _softmax(self._weights[self._known(features)].sum(axis=0, keepdims=True))[0]
        best = np.argsort(-chances, kind="stable")[:limit]
        return [(self.types[column], float(chances[column])) for column in best]

    def evidence(self, features: Sequence[Feature], name: str) -> list[Evidence]:
        """The features that words of the type have more often than others do, weightiest first."""
        members = self._members(name)
        among = np.bincount(self._feature[members[self._feature_word]], minlength=len(self._ids))
        known = [feature for feature in features if feature in self._ids]
        known.sort(key=lambda feature: -self._weights[self._ids[feature], self._columns[name]])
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
        scores = np.bincount(self._feature_word, rarity[self._feature], len(self.words))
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
        members[self._type_word[self._type == self._columns[name]]] = True
        return members

    def _fit(self, rows: Sequence[Sequence[int]], labels: Sequence[Sequence[int]]) -> None:
        if not rows:
            return
        squares = np.ones_like(self._weights)
        steps = min(max(PASSES * len(rows) // BATCH_WORDS, FEWEST_STEPS), MOST_STEPS)
        for batch in islice(_batches(len(rows)), steps):
            places, features = _pairs([rows[number] for number in batch])
            errors = _softmax(_sums(self._weights, features, places))
            owners, types = _pairs([labels[number] for number in batch])
            errors[owners, types] -= 1 / np.bincount(owners)[owners]
            used, columns = np.unique(features, return_inverse=True)
            gradient = _sums(errors, places, columns)
            summed = squares[used]
            summed += np.square(gradient)
            squares[used] = summed
            gradient *= LEARNING_RATE
            gradient /= np.sqrt(summed, out=summed)
            self._weights[used] -= gradient


def _batches(count: int) -> Iterator[list[int]]:
    random = np.random.default_rng(0)
    while True:
        order = random.permutation(count).tolist()
        yield from (order[start : start + BATCH_WORDS] for start in range(0, count, BATCH_WORDS))


def _pairs(rows: Sequence[Sequence[int]]) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The number of the row, and the value, of everything in the rows."""
    lengths = np.fromiter(map(len, rows), np.int32)
    owners = np.repeat(np.arange(len(rows), dtype=np.int32), lengths)
    return owners, np.fromiter(chain.from_iterable(rows), np.int32)


def _sums(
    matrix: NDArray[np.float32], rows: NDArray[np.integer], groups: NDArray[np.integer]
) -> NDArray[np.float32]:
    """For each group from 0, the sum of the matrix's rows that are paired with it.

    A matrix product would do, but BLAS runs it on threads that crawl when the cores are busy.
    """
    sizes = np.bincount(groups)
    starts = np.cumsum(sizes) - sizes
    rows = rows[np.argsort(groups, kind="stable")]
    sums: NDArray[np.float32] = matrix[rows[starts]]
    for group in np.flatnonzero(sizes > _SMALL_GROUP):
        sums[group] = matrix[rows[starts[group] : starts[group] + sizes[group]]].sum(axis=0)
    for place in range(1, _SMALL_GROUP):
        longer = np.flatnonzero((sizes > place) & (sizes <= _SMALL_GROUP))
        sums[longer] += matrix[rows[starts[longer] + place]]
    return sums


def _softmax(scores: NDArray[np.float32]) -> NDArray[np.float32]:
    powers = np.exp(scores - scores.max(axis=1, keepdims=True))
    chances: NDArray[np.float32] = powers / powers.sum(axis=1, keepdims=True)
    return chances
