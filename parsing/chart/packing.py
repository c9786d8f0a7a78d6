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
        others = self._candidates.passing(edge.types, ordered=True)
        # Packed into an edge that it is built on, it would be its own descendant.
        below = _edges_below(edge) if others and len(edge.daughters) == 1 else ()
        for other in others:
            if other.is_packed or other in below:
                continue
            order = self._kernel.compare(edge.sign, other.sign, self._restrictor)
            if order & SUBSUMED and not edge.kind & ~other.kind:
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


def _edges_below(edge: Edge) -> set[Edge]:
    """Those over the same span, from which rules of one daughter lead to it."""
    found, below = [edge], set()
    for each in found:
        for way in (each, *each.packed):
            if len(way.daughters) == 1 and way.daughters[0] not in below:
                below.add(way.daughters[0])
                found.append(way.daughters[0])
    return below
