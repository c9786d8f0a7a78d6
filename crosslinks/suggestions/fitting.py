"""Fitting the classifier, by AdaGrad."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np
from numpy.typing import NDArray

from crosslinks.suggestions.classifier import Occurrences, TypeClassifier, softmax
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


def fit(words: Sequence[TrainingWord]) -> TypeClassifier:
    """The same words give the same model."""
    counts = Counter(chain.from_iterable(word.features for word in words))
    # A feature of one word tells nothing about others, unless there are hardly any others.
    least = 2 if len(words) > BATCH_WORDS else 1
    features = [feature for feature, n in counts.most_common(MOST_FEATURES) if n >= least]
    types = sorted({name for word in words for name in word.types})
    ids = {feature: number for number, feature in enumerate(features)}
    columns = {name: number for number, name in enumerate(types)}
    rows = [[n for n in map(ids.get, word.features) if n is not None] for word in words]
    labels = [[columns[name] for name in word.types] for word in words]
    weights = np.zeros((len(features), len(types)), np.float32)
    if words:
        _descend(weights, rows, labels)
    occurrences = Occurrences(*_pairs(rows)), Occurrences(*_pairs(labels))
    return TypeClassifier([word.word for word in words], features, types, *occurrences, weights)


def _descend(
    weights: NDArray[np.float32], rows: Sequence[Sequence[int]], labels: Sequence[Sequence[int]]
) -> None:
    squares = np.ones_like(weights)
    steps = min(max(PASSES * len(rows) // BATCH_WORDS, FEWEST_STEPS), MOST_STEPS)
    for batch in islice(_batches(len(rows)), steps):
        places, features = _pairs([rows[number] for number in batch])
        errors = softmax(_sums(weights, features, places))
        owners, types = _pairs([labels[number] for number in batch])
        errors[owners, types] -= 1 / np.bincount(owners)[owners]
        used, columns = np.unique(features, return_inverse=True)
        gradient = _sums(errors, places, columns)
        summed = squares[used]
        summed += np.square(gradient)
        squares[used] = summed
        gradient *= LEARNING_RATE
        gradient /= np.sqrt(summed, out=summed)
        weights[used] -= gradient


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
