"""The probability of an outcome in a context, from counts."""

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]

_SMOOTHING = 4.0


class _Rows:
    """Rows of sorted numbers, end to end. As dictionaries, a large treebank's took 70 MB."""

    def __init__(self, pairs: Numbers, base: int, rows: int) -> None:
        """Each of the sorted `pairs` is `row * base + value`."""
        self.starts = _packed(np.searchsorted(pairs, np.arange(rows + 1) * base))
        self._values = _packed(pairs % base)

    def place(self, row: int, value: int) -> int:
        """Among all the values, or -1 if the row lacks it."""
        end = self.starts[row + 1]
        place = bisect_left(self._values, value, self.starts[row], end)
        return place if place < end and self._values[place] == value else -1


@dataclass(frozen=True, slots=True)
class _Level:
    """The contexts of one length."""

    contexts: _Rows
    """For each shorter context, the values that extend it. A context's number is its place."""
    outcomes: _Rows
    """Of each context."""
    counts: Sequence[int]
    """By the place of the outcome."""
    totals: Sequence[int]
    """How many events each context has."""


class Conditional:
    """Witten-Bell smoothing: a context is trusted less the more different outcomes it has had.

    `outcomes` and each of the `contexts` have a number below `base` for each event. The most
    telling context comes first, because the last is the first to be given up.
    """

    def __init__(self, outcomes: Numbers, contexts: Sequence[Numbers], base: int) -> None:
        self._levels = []
        numbers, shorter = np.zeros_like(outcomes), 1
        for column in contexts:
            keys, numbers = _numbered(numbers * base + column)
            pairs, counts = np.unique(numbers * base + outcomes, return_counts=True)
            rows = _Rows(keys, base, shorter), _Rows(pairs, base, len(keys))
            self._levels.append(_Level(*rows, _packed(counts), _packed(np.bincount(numbers))))
            shorter = len(keys)

    def probability(self, outcome: int, context: Sequence[int], prior: float) -> float:
        """The context may stop early. `prior` is the answer where nothing of it has been seen."""
        number, estimate = 0, prior
        for level, value in zip(self._levels, context, strict=False):
            number = level.contexts.place(number, value)
            if number < 0:
                break
            place, starts = level.outcomes.place(number, outcome), level.outcomes.starts
            count = level.counts[place] if place >= 0 else 0
            doubt = _SMOOTHING * (starts[number + 1] - starts[number])
            estimate = (count + doubt * estimate) / (level.totals[number] + doubt)
        return estimate


def _numbered(keys: Numbers) -> tuple[Numbers, Numbers]:
    """The different keys in order, and the place of each key among them."""
    different, places = np.unique(keys, return_inverse=True)
    return different, places.astype(np.int64, copy=False)


def _packed(numbers: NDArray[np.integer]) -> Sequence[int]:
    """One item of it is read several times as fast as one of NumPy's."""
    return array("i", numbers.astype(np.intc).tobytes())
