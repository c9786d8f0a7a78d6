"""Packing under subsumption.

See Oepen and Carroll (2000), Ambiguity packing in constraint-based parsing.
"""

import numpy as np

from parsing.chart.edges import Edge
from parsing.kernel import SUBSUMED, SUBSUMES, Cells
from parsing.kernel.quick_check import Candidates, QuickCheck

_NO_SIGN = np.zeros(0, np.int32)


class Cell:
    """The edges over one span. One that another subsumes is packed into it, and goes no further."""

    def __init__(self, check: QuickCheck, restrictor: Cells) -> None:
        self._kernel = check.kernel
        self._restrictor = restrictor
        self._candidates: Candidates[Edge] = Candidates(check)
        self.edges = self._candidates.items
        """It grows while rules of one daughter are applied. Pass over those that are packed."""

    def add(self, edge: Edge) -> None:
        for other in self._candidates.passing(edge.types, ordered=True):
            if other.is_packed:
                continue
            order = self._kernel.compare(edge.sign, other.sign, self._restrictor)
            if order & SUBSUMED and not edge.kind & ~other.kind and not _is_built_on(edge, other):
                _pack(edge, other)
                return
            # What was built on a used edge would be built again on this one, and counted twice.
            if order & SUBSUMES and not other.kind & ~edge.kind and not other.is_used:
                _pack(other, edge)
        self._candidates.add(edge, edge.types)


def _pack(edge: Edge, host: Edge) -> None:
    host.packed += (edge, *edge.packed)
    edge.packed, edge.is_packed = [], True
    edge.sign = _NO_SIGN  # Its memory is free again.


def _is_built_on(edge: Edge, other: Edge) -> bool:
    """Whether packing it into the other would make that a descendant of itself."""
    if not other.is_used:
        return False
    found, seen = [edge], set()
    for each in found:
        for way in (each, *each.packed):
            if len(way.daughters) == 1 and way.daughters[0] not in seen:
                seen.add(way.daughters[0])
                found.append(way.daughters[0])
    return other in seen
