"""The probability of an outcome in a context, from counts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]

_SMOOTHING = 4.0


@dataclass(frozen=True, slots=True)
class _Level:
    """The contexts of one length. A pair of numbers is kept as `first * base + second`."""

    contexts: dict[int, int]
    """The number of each, by that of the next shorter one and the value that is added."""
    counts: dict[int, int]
    """By context and outcome."""
    totals: list[int]
    kinds: list[int]
    """How many events each context has, and how many different outcomes."""


class Conditional:
    """Witten-Bell smoothing: a context is trusted less the more different outcomes it has had.

    `outcomes` and each of the `contexts` have a number below `base` for each event. The most
    telling context comes first, because the last is the first to be given up.
    """

    def __init__(self, outcomes: Numbers, contexts: Sequence[Numbers], base: int) -> None:
        self._base = base
        self._levels = []
        numbers = np.zeros_like(outcomes)
        for column in contexts:
            keys, numbers = _numbered(numbers * base + column)
            pairs, counts = np.unique(numbers * base + outcomes, return_counts=True)
            self._levels.append(
                _Level(
                    dict(zip(keys.tolist(), range(len(keys)), strict=True)),
                    dict(zip(pairs.tolist(), counts.tolist(), strict=True)),
                    np.bincount(numbers).tolist(),
                    np.bincount(pairs // base).tolist(),
                )
            )

    def probability(self, outcome: int, context: Sequence[int], prior: float) -> float:
        """The context may stop early. `prior` is the answer where nothing of it has been seen."""
        base, number, estimate = self._base, 0, prior
        for level, value in zip(self._levels, context, strict=False):
            number = level.contexts.get(number * base + value, -1)
            if number < 0:
                break
            count = level.counts.get(number * base + outcome, 0)
            doubt = _SMOOTHING * level.kinds[number]
            estimate = (count + doubt * estimate) / (level.totals[number] + doubt)
        return estimate


def _numbered(keys: Numbers) -> tuple[Numbers, Numbers]:
    """The different keys in order, and the place of each key among them."""
    different, places = np.unique(keys, return_inverse=True)
    return different, places.astype(np.int64)
