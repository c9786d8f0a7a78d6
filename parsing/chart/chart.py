"""Building every phrase that the rules allow over a lattice of words."""

from collections import defaultdict
from collections.abc import Sequence

from parsing.chart.edges import ActiveEdge, Edge
from parsing.chart.packing import Cell
from parsing.chart.slots import Slot
from parsing.grammar import CompiledGrammar
from parsing.kernel import Cells
from parsing.kernel.quick_check import Candidates, QuickCheck
from parsing.lexical.items import LexicalItem
from parsing.limits import Budget

_EDGE_BYTES = 900
"""What Python needs for an edge, apart from its sign."""
_KEY_BYTES = 64
_FAILURES_FOR_EACH_EDGE = 5


class _Vertex:
    """What ends at one place between words."""

    def __init__(self, check: QuickCheck) -> None:
        self.cells: dict[int, Cell] = {}
        """By where they start."""
        self.edges: Candidates[Edge] = Candidates(check)
        self.fillable: set[Slot] = set()
        """The slots after a key that one of those edges may fill."""
        self.active_edges: Candidates[ActiveEdge] = Candidates(check)
        """Those that need a daughter on their right."""
        self.idle_keys: dict[Slot, list[tuple[Slot, Edge]]] = defaultdict(list)
        """Edges that may be a rule's key, by the slot that something on their right must fill."""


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
            pass

    def edges(self, start: int, end: int) -> list[Edge]:
        """Those over a span that are not packed into another."""
        cell = self._vertices[end].cells.get(start) if 0 <= end <= self.end else None
        return [edge for edge in cell.edges if not edge.is_packed] if cell else []

    def rooted_edges(self) -> list[Edge]:
        """Those over the whole sentence that may meet a root condition, the earlier roots first."""
        roots = {edge: self._grammar.root_of(edge.sign) for edge in self.edges(0, self.end)}
        return [edge for name in self._grammar.roots for edge in roots if roots[edge] == name]

    def spans(self) -> list[tuple[int, int]]:
        """Those that have an edge."""
        return sorted((start, end) for end, at in enumerate(self._vertices) for start in at.cells)

    def _try(self, items: Sequence[LexicalItem]) -> bool:
        """Fills the chart. False if it stopped early, to start again with a better quick check."""
        self._clear()
        for item in items:
            sign, kind = self._rules.restricted(item.structure), self._rules.kind(item.structure)
            self._add(Edge(item.start, item.end, sign, kind, self._check.types(sign), item=item))
        for vertex in self._vertices:
            for start in reversed(range(self.end)):
                if cell := vertex.cells.get(start):
                    for edge in cell.edges:
                        if not edge.is_packed:
                            self._use(edge)
                    wasted = self._failures > _FAILURES_FOR_EACH_EDGE * self._budget.edges + 2_000
                    if wasted and self._grammar.improve_quick_check():
                        return False
        self._grammar.improve_quick_check()
        return True

    def _clear(self) -> None:
        self._index = self._grammar.index
        self._check = self._index.check
        self._failures = self._budget.edges = self._budget.bytes = 0
        self._vertices = [_Vertex(self._check) for _ in range(self.end + 1)]

    def _use(self, edge: Edge) -> None:
        """Tries the edge in each rule and active edge that it may fit.

        A key is unified with its rule only when there is a neighbour that may be the next daughter.
        """
        edge.is_used = True
        left, right = self._vertices[edge.start], self._vertices[edge.end]
        sides = edge.start > 0, edge.end < self.end
        prospects = self._index.prospects(edge.types, edge.kind, *sides)
        for key in prospects.keys:
            if key.next and not key.next.is_leftward:
                right.idle_keys[key.next].append((key, edge))
            elif not key.next or key.next in left.fillable:
                self._fill(ActiveEdge(edge.start, edge.end, key), edge)
        for slot in filter(left.idle_keys.__contains__, prospects.second):
            for key, neighbour in left.idle_keys.pop(slot):
                self._fill(ActiveEdge(neighbour.start, neighbour.end, key), neighbour)
        for active in left.active_edges.passing(edge.types):
            self._fill(active, edge)
        right.edges.add(edge, edge.types)
        right.fillable.update(prospects.second)
        self._budget.spend(_KEY_BYTES * len(prospects.keys))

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
            for edge in self._vertices[active.start].edges.passing(types):
                self._fill(active, edge)
        else:
            self._vertices[active.end].active_edges.add(active, types)
            self._budget.spend(_EDGE_BYTES)

    def _add(self, edge: Edge) -> None:
        cells = self._vertices[edge.end].cells
        if edge.start not in cells:
            cells[edge.start] = Cell(self._check, self._rules.restrictor)
        cells[edge.start].add(edge)
        self._budget.add_edge(_EDGE_BYTES + edge.sign.nbytes)
