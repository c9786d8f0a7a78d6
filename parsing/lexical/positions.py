"""Where the edges of a mapping rule must stand, as in `"I1<I2, O1@I1, O1@I2"`."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Span = tuple[int, int]

_OPERATOR = re.compile(r"(<<|>>|<|>|@)")
_TURNED = {">": "<", ">>": "<<"}


class Position(NamedTuple):
    """`<` is right before, `<<` is anywhere before, and `@` is covers."""

    left: int
    operator: str
    right: int


def read_positions(text: str, places: dict[str, int]) -> list[Position]:
    """`places` numbers the rule's edges, and `^` and `$`. Raises `KeyError` for any other name."""
    positions = []
    for chain in filter(None, "".join(text.split()).upper().split(",")):
        parts = _OPERATOR.split(chain)
        for left, operator, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
            if operator in _TURNED:
                left, operator, right = right, _TURNED[operator], left
            positions.append(Position(places[left], operator, places[right]))
    return positions


class Vertices:
    """Their order is partial: two ways of splitting one token have vertices of their own.

    With `rival_cuts`, an edge covers only those of its own span. In text without spaces, the
    shorter words inside a word are other ways to cut it, and say nothing about the word itself.
    """

    def __init__(self, spans: Iterable[Span], last: int, rival_cuts: bool = False) -> None:
        self.last = last
        self._rival_cuts = rival_cuts
        # Bit w of `_after[v]` is set if w is v or lies after it.
        self._after = [1 << vertex for vertex in range(last + 1)]
        for start, end in sorted(set(spans), reverse=True):
            self._after[start] |= self._after[end]

    def add(self) -> int:
        self._after.append(1 << len(self._after))
        return len(self._after) - 1

    def link(self, start: int, end: int) -> bool:
        """Puts one vertex before another. False if it is the same, or lies after it."""
        if self.leads(end, start):
            return False
        if not self.leads(start, end):
            beyond = self._after[end]
            self._after = [own | beyond if own >> start & 1 else own for own in self._after]
        return True

    def leads(self, first: int, second: int) -> bool:
        """Whether the second is the first or lies after it."""
        return bool(self._after[first] >> second & 1)

    def numbered(self, spans: Iterable[Span]) -> dict[int, int]:
        """Numbers from 0 for the vertices that are still in use, in their order."""
        inner = {vertex for span in spans for vertex in span} - {0, self.last}
        ordered = sorted(inner, key=lambda vertex: (-self._after[vertex].bit_count(), vertex))
        return {vertex: n for n, vertex in enumerate(dict.fromkeys((0, *ordered, self.last)))}

    def holds(self, left: Span, operator: str, right: Span) -> bool:
        if operator == "<":
            return left[1] == right[0]
        if operator == "<<":
            return self.leads(left[1], right[0])
        if self._rival_cuts:
            return left == right
        return self.leads(left[0], right[0]) and self.leads(right[1], left[1])

    def place(
        self, positions: Sequence[Position], known: Sequence[Span], count: int
    ) -> list[Span] | None:
        """The spans of a rule's outputs, which are numbered on from the `known` spans.

        None if the positions do not say where each starts and ends.
        """
        first = len(known)
        starts = {place: span[0] for place, span in enumerate(known)}
        ends = {place: span[1] for place, span in enumerate(known)}
        for left, operator, right in positions:
            if operator == "<" and min(left, right) >= first:
                ends[left] = starts[right] = self.add()
            elif operator == "<" and left >= first:
                ends[left] = starts[right]
            elif operator == "<":
                starts[right] = ends[left]
        fixed_starts, fixed_ends = set(starts), set(ends)
        for left, operator, right in positions:
            output, other = max(left, right), min(left, right)
            if operator != "@" or other >= first:
                continue
            start, end = known[other]
            if output not in fixed_starts and self.leads(start, starts.get(output, start)):
                starts[output] = start
            if output not in fixed_ends and self.leads(ends.get(output, end), end):
                ends[output] = end
        outputs = range(first, first + count)
        if any(place not in starts or place not in ends for place in outputs):
            return None
        return [(starts[place], ends[place]) for place in outputs]
