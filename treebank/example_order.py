"""The order in which sentences serve as examples, for many groups at once.

A group is whatever is exemplified, such as an entry or a rule, and goes by a number. One whole
number, a mark, holds a group, a penalty and a sentence, so that one sort ranks every group.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from treebank.rankings import SERIAL_BYTES

Numbers = NDArray[np.int64]

_SENTENCE_BITS = 28
_SENTENCE_MASK = (1 << _SENTENCE_BITS) - 1
# A penalty has twelve bits.
_KEY_BITS = _SENTENCE_BITS + 12
_KEY_MASK = (1 << _KEY_BITS) - 1
_VARIED_HEAD = 300
# Each further example of one entry counts as that much worse, up to a bound that keeps
# grammatical, verified sentences ahead of all others.
_REPETITION_PENALTY = 4
_MOST_REPETITIONS = 59


class Sentences:
    """Gives each sentence a key, by which the best sort first."""

    def __init__(self, penalties: Numbers, ids: Numbers, serials: Numbers) -> None:
        # Equally good sentences are shuffled by their ids, as neighbours tend to be alike.
        order = np.lexsort((serials, (ids * 2654435761 >> 12) & 0xFFF))
        self.keys = penalties << _SENTENCE_BITS | np.argsort(order)
        self._serials = serials[order].astype(f"<u{SERIAL_BYTES}")

    def pack(self, marks: Numbers, groups: int) -> list[bytes]:
        """The ranking of each group, as it is stored (see `treebank.rankings`)."""
        packed = self._serials[marks & _SENTENCE_MASK].tobytes()
        ends = np.cumsum(np.bincount(groups_of(marks), minlength=groups)) * SERIAL_BYTES
        return [packed[start:end] for start, end in pairwise([0, *ends.tolist()])]


def groups_of(marks: Numbers) -> Numbers:
    return marks >> _KEY_BITS


def ranked(groups: Numbers, keys: Numbers) -> Numbers:
    """The marks of each group's sentences: each once, the best first."""
    marks = np.sort(groups << _KEY_BITS | keys)
    return marks[_is_new(marks)]


def varied(marks: Numbers, members: Numbers, groups: Numbers) -> Numbers:
    """Rankings made of several, whose heads draw on as many of those as they can.

    The group `members[n]` of the `ranked` marks is a part of the new group `groups[n]`.
    """
    starts, ends = (np.searchsorted(groups_of(marks), members, side) for side in ("left", "right"))
    pairs = np.repeat(np.arange(len(members)), ends - starts)
    repetitions = _places_in_runs(pairs)
    keys = marks[starts[pairs] + repetitions] & _KEY_MASK
    merged = np.sort(groups[pairs] << _KEY_BITS | keys + _penalties(repetitions))
    without_penalties = groups_of(merged) << _SENTENCE_BITS | merged & _SENTENCE_MASK
    return merged[np.sort(_first_of_each(without_penalties))]


def with_varied_heads(groups: Numbers, keys: Numbers, kinds: Numbers) -> Numbers:
    """As `ranked`, but the best few hundred of a group draw on as many kinds as they can."""
    marks = (groups << _KEY_BITS | keys)[::-1]
    kept = _first_of_each(marks)
    marks, kinds = marks[kept], kinds[::-1][kept]
    head = np.flatnonzero(_places_in_runs(groups_of(marks)) < _VARIED_HEAD)
    alike = groups_of(marks[head]) << 32 | kinds[head]
    by_kind = np.argsort(alike, kind="stable")
    marks[head] = np.sort(marks[head][by_kind] + _penalties(_places_in_runs(alike[by_kind])))
    return marks


def _penalties(repetitions: Numbers) -> Numbers:
    counted: Numbers = np.minimum(repetitions, _MOST_REPETITIONS)
    return counted * _REPETITION_PENALTY << _SENTENCE_BITS


def _is_new(values: Numbers) -> NDArray[np.bool_]:
    """Where a run of equal values begins."""
    return np.diff(values, prepend=-1).astype(np.bool_)


def _places_in_runs(values: Numbers) -> Numbers:
    places = np.arange(len(values))
    return places - np.maximum.accumulate(places * _is_new(values))


def _first_of_each(values: Numbers) -> Numbers:
    """Where each distinct value first stands, from the least value to the greatest."""
    order = np.argsort(values)
    return np.minimum.reduceat(order, np.flatnonzero(_is_new(values[order])))
