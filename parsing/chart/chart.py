"""Building every phrase that the rules allow over a lattice of words."""

from collections import defaultdict
from collections.abc import Sequence

from parsing.chart.edges import ActiveEdge, Edge
from parsing.chart.packing import Cell
from parsing.grammar import CompiledGrammar
from parsing.kernel import Cells
from parsing.kernel.quick_check import Candidates
from parsing.lexical.items import LexicalItem
from parsing.limits import Budget

_EDGE_BYTES = 900
"""What Python needs for an edge, apart from its sign."""
_FAILURES_FOR_EACH_EDGE = 5


class Chart:
    """Spans are finished from left to right, and of those that end alike, the shortest first.

    So when a span's turn comes, all of its edges with several daughters have been built and packed,
    and so has everything that can stand to its left.
    """

    def __init__(self, grammar: CompiledGrammar, budget: Budget) -> None:
        self.end = 0
        self._grammar = grammar
        self._budget = budget
        self._kernel = grammar.kernel
        self._rules = grammar.phrase_rules
        self._clear()

    def parse(self, items: Sequence[LexicalItem], end: int) -> None:
        """Raises `LimitError`, after which the chart holds what was built until then."""
        self.end = end
        while not self._try(items):
            self._clear()

    def edges(self, start: int, end: int) -> list[Edge]:
        """Those over a span that are not packed into another."""
        cell = self._cells[end].get(start)
        return [edge for edge in cell.edges if not edge.is_packed] if cell else []

    def rooted_edges(self) -> list[Edge]:
        """Those over the whole sentence that may meet a root condition, the earlier roots first."""
        roots = {edge: self._grammar.root_of(edge.sign) for edge in self.edges(0, self.end)}
        return [edge for name in self._grammar.roots for edge in roots if roots[edge] == name]

    def spans(self) -> list[tuple[int, int]]:
        """Those that have an edge."""
        return sorted((start, end) for end, cells in self._cells.items() for start in cells)

    def _try(self, items: Sequence[LexicalItem]) -> bool:
        """It gives up if so many unifications fail that to start anew with a better check pays."""
        for item in items:
            sign, kind = self._rules.restricted(item.structure), self._rules.kind(item.structure)
            self._add(Edge(item.start, item.end, sign, kind, self._check.types(sign), item=item))
        for end in range(1, self.end + 1):
            for start in reversed(range(end)):
                if cell := self._cells[end].get(start):
                    self._finish(cell)
                    wasted = self._failures > _FAILURES_FOR_EACH_EDGE * self._budget.edges + 2_000
                    if wasted and self._grammar.improve_quick_check():
                        return False
        self._grammar.improve_quick_check()
        return True

    def _clear(self) -> None:
        self._index = self._grammar.index
        self._check = check = self._index.check
        self._failures = self._budget.edges = self._budget.bytes = 0
        self._cells: dict[int, dict[int, Cell]] = defaultdict(dict)
        """By end, then by start."""
        self._ending_at: dict[int, Candidates[Edge]] = defaultdict(lambda: Candidates(check))
        self._waiting_at: dict[int, Candidates[ActiveEdge]] = defaultdict(lambda: Candidates(check))

    def _finish(self, cell: Cell) -> None:
        for edge in cell.edges:
            if edge.is_packed:
                continue
            edge.is_used = True
            sides = edge.start > 0, edge.end < self.end
            for slot in self._index.keys_for(edge.types, edge.kind, *sides):
                self._fill(ActiveEdge(edge.start, edge.end, slot), edge)
            for active in self._waiting_at[edge.start].passing(edge.types):
                self._fill(active, edge)
            self._ending_at[edge.end].add(edge, edge.types)

    def _fill(self, active: ActiveEdge, edge: Edge) -> None:
        """Tries the edge as the next daughter of the active edge."""
        slot = active.slot
        if not edge.kind & slot.type_bit or not self._rules.feeds(edge.rule, slot):
            return
        start, end = min(active.start, edge.start), max(active.end, edge.end)
        if slot.is_spanning_only and not slot.next and (start, end) != (0, self.end):
            return
        self._budget.unifications += 1
        guests = (*active.guests, (slot.path, edge.sign))
        daughters = (edge, *active.daughters) if slot.is_leftward else (*active.daughters, edge)
        if slot.next:
            types = self._check.types_after(slot.dag, guests, slot.next.path)
            if types is not None:
                self._activate(ActiveEdge(start, end, slot.next, daughters, guests), types)
                return
        else:
            sign = self._kernel.unify_all(slot.dag, guests, (), self._rules.restrictor)
            if sign is not None:
                types = self._check.types(sign)
                self._add(Edge(start, end, sign, slot.mother_kind, types, slot.rule, daughters))
                return
        self._failures += 1
        self._grammar.learner.note_failure(slot.dag, guests)
        self._budget.spend()

    def _activate(self, active: ActiveEdge, types: Cells) -> None:
        if active.slot.is_leftward:
            for edge in self._ending_at[active.start].passing(types):
                self._fill(active, edge)
        else:
            self._waiting_at[active.end].add(active, types)
            self._budget.spend(_EDGE_BYTES)

    def _add(self, edge: Edge) -> None:
        cells = self._cells[edge.end]
        if edge.start not in cells:
            cells[edge.start] = Cell(self._check, self._rules.restrictor)
        cells[edge.start].add(edge)
        self._budget.add_edge(_EDGE_BYTES + edge.sign.nbytes)
