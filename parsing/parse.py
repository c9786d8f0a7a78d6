"""What parsing a sentence gives."""

from dataclasses import dataclass, field
from typing import Literal

from parsing.chart.chart import Chart
from parsing.forest.nodes import ForestBuilder
from parsing.forest.readings import Readings
from parsing.forest.unpacking import Tree, Unpacker
from parsing.lexical import Lattice
from parsing.tokens import Token

Status = Literal["parsed", "no_parse", "lexical_gap", "limit"]


class Phrases:
    """All that was built, whether or not it is part of a reading. Limits hold as for `Readings`."""

    def __init__(self, chart: Chart, forest: ForestBuilder, unpacker: Unpacker) -> None:
        self._chart = chart
        self._forest = forest
        self._unpacker = unpacker

    def spans(self) -> list[tuple[int, int]]:
        """The vertices between which the chart has an edge."""
        return self._chart.spans()

    def over(self, start: int, end: int, most: int = 50) -> list[Tree]:
        """The best tree of each entry and rule among the edges over a span, as they were built."""
        self._unpacker.budget.restart_clock()
        return self._over(start, end, most)

    def spanning(self, most: int = 50) -> list[Tree]:
        """Those over the whole sentence. If it has no parse, these are what met no root."""
        return self.over(0, self._chart.end, most)

    def largest(self, most: int = 50) -> list[list[Tree]]:
        """Those over each span that lies within no other, from left to right. Spans may overlap."""
        self._unpacker.budget.restart_clock()
        found, reached = [], 0
        for start, end in sorted(self.spans(), key=lambda span: (span[0], -span[1])):
            if end > reached and (trees := self._over(start, end, most)):
                found.append(trees)
                reached = end
        return found

    def _over(self, start: int, end: int, most: int) -> list[Tree]:
        trees: list[Tree] = []
        for edge in self._chart.edges(start, end):
            if len(trees) < most:
                nodes = self._forest.nodes(edge)
                trees += filter(None, [self._unpacker.tree(node, 0) for node in nodes])
        return trees[:most]


@dataclass(frozen=True, slots=True, eq=False)
class Parse:
    """It holds on to its chart, which may be large."""

    text: str
    status: Status
    limit: str
    """With the status `limit`, a sentence that says which was reached."""
    lattice: Lattice = field(repr=False)
    readings: Readings = field(repr=False)
    """Empty unless the status is `parsed`."""
    phrases: Phrases = field(repr=False)
    edges: int
    """Passive edges, with the words and the packed edges."""
    unifications: int
    """Of a daughter with a phrase rule, for the chart and the first reading."""

    @property
    def unknown(self) -> tuple[Token, ...]:
        """With the status `lexical_gap`, the words that have no entry."""
        return self.lattice.unknown
