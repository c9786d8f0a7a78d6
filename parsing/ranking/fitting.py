"""The weights of a log-linear model under which the gold readings are likeliest."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

_VARIANCE = 0.15
_STEPS = 60
_REMEMBERED_STEPS = 8


@dataclass(frozen=True, slots=True)
class Candidate:
    is_gold: bool
    features: Mapping[str, float]


def fit(
    sentences: Sequence[Sequence[Candidate]],
    usual: Mapping[str, float],
    wanted: Callable[[str], bool] = lambda feature: True,
) -> dict[str, float]:
    """Each sentence needs a gold candidate. Only the `wanted` features get a weight.

    A Gaussian prior holds each weight near its `usual` one, or else near zero.
    """
    numbers = {feature: number for number, feature in enumerate(usual)}
    candidates = [candidate for sentence in sentences for candidate in sentence]
    if not candidates:
        return dict(usual)
    kept = [[feature for feature in each.features if wanted(feature)] for each in candidates]
    rows = np.repeat(np.arange(len(kept)), [len(own) for own in kept])
    columns = np.fromiter((numbers.setdefault(f, len(numbers)) for own in kept for f in own), int)
    values = np.fromiter(
        (each.features[f] for each, own in zip(candidates, kept, strict=True) for f in own), float
    )
    owners = np.repeat(np.arange(len(sentences)), [len(each) for each in sentences])
    firsts = np.flatnonzero(np.diff(owners, prepend=-1))
    is_gold = np.array([each.is_gold for each in candidates])
    means = np.zeros(len(numbers))
    means[: len(usual)] = list(usual.values())

    def shares(scores: Vector) -> tuple[float, Vector]:
        """The log of each sentence's total, summed; and each candidate's share of its total."""
        best = np.maximum.reduceat(scores, firsts)
        masses = np.exp(scores - best[owners])
        totals = np.add.reduceat(masses, firsts)
        return float((best + np.log(totals)).sum()), masses / totals[owners]

    def loss(weights: Vector) -> tuple[float, Vector]:
        scores = np.bincount(rows, values * weights[columns], len(candidates)).astype(float)
        (whole, expected), (gold, seen) = shares(scores), shares(np.where(is_gold, scores, -np.inf))
        slope = np.bincount(columns, values * (expected - seen)[rows], len(weights))
        away = weights - means
        return whole - gold + _dot(away, away) / (2 * _VARIANCE), slope + away / _VARIANCE

    return dict(zip(numbers, _minimise(loss, means).tolist(), strict=True))


def _minimise(loss: Callable[[Vector], tuple[float, Vector]], point: Vector) -> Vector:
    """L-BFGS, halving a step until it goes down enough. `loss` gives a value and its gradient."""
    steps: deque[tuple[Vector, Vector]] = deque(maxlen=_REMEMBERED_STEPS)
    value, slope = loss(point)
    for _ in range(_STEPS):
        if _dot(slope, slope) < 1e-8:
            break
        step = -_divided_by_curvature(slope, steps)
        while (tried := loss(point + step))[0] > value + 1e-4 * _dot(slope, step):
            step /= 2
        if _dot(step, change := tried[1] - slope) > 1e-12:
            steps.append((step, change))
        point, (value, slope) = point + step, tried
    return point


def _divided_by_curvature(slope: Vector, steps: Sequence[tuple[Vector, Vector]]) -> Vector:
    """The two-loop recursion, over each remembered step and the change of gradient that it made."""
    if not steps:
        return slope / max(1.0, float(np.sqrt(_dot(slope, slope))))
    result, amounts = slope.copy(), []
    for step, change in reversed(steps):
        amounts.append(_dot(step, result) / _dot(step, change))
        result -= amounts[-1] * change
    step, change = steps[-1]
    result *= _dot(step, change) / _dot(change, change)
    for (step, change), amount in zip(steps, reversed(amounts), strict=True):
        result += step * (amount - _dot(change, result) / _dot(step, change))
    return result


def _dot(first: Vector, second: Vector) -> float:
    """Not by BLAS, whose threads would take every core."""
    return float((first * second).sum())
