"""Chart mapping: rules that rewrite a lattice of structures, one rule after another."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from lextypes.errors import LextypedbError, LimitError
from lextypes.wording import N_
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.kernel.layout import SUBSUMED, SUBSUMES
from parsing.lexical.mapping_outputs import outputs
from parsing.lexical.mapping_rules import MappingRule, read_rule
from parsing.lexical.positions import Span, Vertices
from parsing.lexical.slots import SlotFilter

MOST_NEW_EDGES = 20_000
_MATCHES_KEPT = 100_000
_EQUAL = SUBSUMES | SUBSUMED


@dataclass(slots=True, eq=False)
class MappingEdge:
    span: Span
    structure: Dag
    source: int
    """The number of the given edge that it stems from. An output takes that of the first slot."""
    barred: int = 0
    """A bit for each slot that it is not to fill, even if it unifies."""
    slots: int = 0
    """A bit for each slot that it may fill; none once it has been removed."""


class Mapper:
    """The rules of one status. Raises `LextypedbError` if one is faulty."""

    def __init__(self, grammar: CompiledGrammar, status: str) -> None:
        self.kernel = grammar.kernel
        declarations = grammar.sources.instances(status).values()
        rules = (read_rule(self.kernel, each, grammar.sources.running) for each in declarations)
        self.rules = [rule for rule in rules if rule and rule.slots]
        self.filter = SlotFilter(self.kernel, [slot for rule in self.rules for slot in rule.slots])
        self.first_bits = list(accumulate((len(rule.slots) for rule in self.rules), initial=0))
        self.numbers = {rule.name: number for number, rule in enumerate(self.rules)}
        for rule in self.rules:
            if rule.jump and rule.jump not in self.numbers:
                raise LextypedbError(
                    N_(
                        "%(rule)s: +JUMP names %(name)s, which is no rule.",
                        rule=rule.where,
                        name=rule.jump,
                    )
                )

    def apply(
        self, edges: Sequence[MappingEdge], vertices: Vertices, deadline: float
    ) -> list[MappingEdge]:
        """The edges that are left. New vertices are added to `vertices`."""
        return _Run(self, edges, vertices, deadline).finish() if self.rules else list(edges)


class _Run:
    """As in ACE, a rule fires on the oldest edges that fit it, until it changes nothing."""

    def __init__(
        self, mapper: Mapper, edges: Sequence[MappingEdge], vertices: Vertices, deadline: float
    ) -> None:
        self._mapper = mapper
        self._kernel = mapper.kernel
        self._vertices = vertices
        self._ends = [(0, 0), (vertices.last, vertices.last)]
        self._deadline = deadline
        # Each edge with the bits of all slots that it fits, which its twins must share.
        self._edges: dict[MappingEdge, int] = {}
        self._at: dict[Span, list[MappingEdge]] = {}
        # How many edges the rules have made. The given ones bring it up to zero.
        self._made = -len(edges)
        # The bits of the slots that any edge may fill, by which most rules are skipped.
        self._fillable = 0
        # For each slot of the current rule: its bit, and the edges that have that bit.
        self._candidates: list[tuple[int, list[MappingEdge]]] = []
        for edge in edges:
            self._add(edge, mapper.filter.fitting(edge.structure))

    def finish(self) -> list[MappingEdge]:
        mapper = self._mapper
        number = 0
        while number < len(mapper.rules):
            rule, first = mapper.rules[number], mapper.first_bits[number]
            wanted = (1 << len(rule.slots)) - 1
            if (self._fillable >> first) & wanted == wanted and self._exhaust(rule, first):
                number = mapper.numbers[rule.jump]
            else:
                number += 1
        return list(self._edges)

    def _exhaust(self, rule: MappingRule, first_bit: int) -> bool:
        """Fires the rule wherever it can. True if it has fired once and says where to jump."""
        bits = [1 << (first_bit + slot) for slot in range(len(rule.slots))]
        self._candidates = [(bit, [e for e in self._edges if e.slots & bit]) for bit in bits]
        tried: set[tuple[MappingEdge, ...]] = set()
        while True:
            for match in self._matches(rule, (), self._ends):
                if match not in tried:
                    if len(tried) > _MATCHES_KEPT:
                        tried.clear()
                    tried.add(match)
                    made = self._made
                    if self._fire(rule, match) and rule.jump:
                        return True
                    # A new edge may complete a match that starts with an edge already passed.
                    if self._made > made and len(match) > 1:
                        break
            else:
                return False

    def _matches(
        self, rule: MappingRule, chosen: tuple[MappingEdge, ...], spans: list[Span]
    ) -> Iterator[tuple[MappingEdge, ...]]:
        """Edges for all slots, in the right positions. They have not been unified yet."""
        self._check_limits(rule)
        holds, conditions = self._vertices.holds, rule.conditions[len(chosen)]
        bit, edges = self._candidates[len(chosen)]
        for edge in edges:
            if not edge.slots & bit or edge in chosen:
                continue
            placed = [*spans, edge.span]
            for left, operator, right in conditions:
                if not holds(placed[left], operator, placed[right]):
                    break
            else:
                if len(chosen) + 1 < len(rule.slots):
                    yield from self._matches(rule, (*chosen, edge), placed)
                else:
                    yield (*chosen, edge)
                for each, (own, _) in zip(chosen, self._candidates, strict=False):
                    if not each.slots & own:
                        return

    def _fire(self, rule: MappingRule, match: tuple[MappingEdge, ...]) -> bool:
        """Whether the lattice has changed. An output that is there already is not added again."""
        self._check_limits(rule)
        structures = outputs(self._kernel, rule, [edge.structure for edge in match])
        if structures is None:
            self._rule_out(rule, match)
            return False
        spans = [match[0].span] * len(structures) if rule.in_place else self._place(rule, match)
        made, kept = self._made, []
        for span, structure in zip(spans, structures, strict=True):
            fitting = self._mapper.filter.fitting(structure)
            if twin := self._twin(span, structure, fitting):
                kept.append(twin)
            else:
                self._add(MappingEdge(span, structure, match[0].source), fitting)
        removed = [edge for edge in match[: rule.inputs] if edge not in kept]
        for edge in removed:
            edge.slots = 0
            del self._edges[edge]
            self._at[edge.span].remove(edge)
        return bool(removed) or self._made > made

    def _place(self, rule: MappingRule, match: tuple[MappingEdge, ...]) -> list[Span]:
        vertices, known = self._vertices, [*self._ends, *(edge.span for edge in match)]
        spans = vertices.place(rule.placements, known, len(rule.outputs))
        if spans is None or not all(vertices.link(*span) for span in spans):
            raise LextypedbError(
                N_("%(rule)s: its positions do not place each of its outputs.", rule=rule.where)
            )
        return spans

    def _rule_out(self, rule: MappingRule, match: tuple[MappingEdge, ...]) -> None:
        """An edge that does not fit its slot even alone is not tried with other partners."""
        if len(match) > 1:
            for slot, edge, (bit, _) in zip(rule.slots, match, self._candidates, strict=True):
                if not self._kernel.unifies(rule.structure, edge.structure, slot.path):
                    edge.slots &= ~bit
                    return

    def _twin(self, span: Span, structure: Dag, fitting: int) -> MappingEdge | None:
        """The edge that has this very span and structure already, if any."""
        compare = self._kernel.compare
        for edge in self._at.get(span, ()):
            if self._edges[edge] == fitting and compare(edge.structure, structure) == _EQUAL:
                return edge
        return None

    def _add(self, edge: MappingEdge, fitting: int) -> None:
        edge.slots = fitting & ~edge.barred
        self._fillable |= edge.slots
        self._edges[edge] = fitting
        self._at.setdefault(edge.span, []).append(edge)
        self._made += 1
        for bit, edges in self._candidates:
            if edge.slots & bit:
                edges.append(edge)

    def _check_limits(self, rule: MappingRule) -> None:
        if self._made > MOST_NEW_EDGES:
            raise LimitError(
                N_("The mapping rule %(rule)s keeps making new edges.", rule=rule.where)
            )
        if time.monotonic() > self._deadline:
            raise LimitError(N_("Time ran out in the mapping rule %(rule)s.", rule=rule.where))
