"""Lexical filtering: the grammar's chart dependencies, and its rules that remove items."""

from collections.abc import Sequence
from functools import cached_property

from parsing.grammar import CompiledGrammar
from parsing.lexical.items import LexicalItem
from parsing.lexical.mapping import Mapper, MappingEdge
from parsing.lexical.positions import Vertices
from parsing.lexical.slots import SlotFilter


class LexicalFilter:
    def __init__(self, grammar: CompiledGrammar) -> None:
        self._grammar = grammar
        self._mapper = Mapper(grammar, "lexical-filtering-rule")
        slots = [slot for rule in self._mapper.rules for slot in rule.slots]
        self._stating = SlotFilter(grammar.kernel, slots, strict=True)

    def apply(
        self, items: Sequence[LexicalItem], vertices: Vertices, deadline: float
    ) -> list[LexicalItem]:
        if self._grammar.sources.running.process_chart_dependencies_before_lexical_parsing:
            entries = list(dict.fromkeys(item.entry for item in items))
            kept = set(self._with_dependencies_met(entries))
            items = [item for item in items if item.entry in kept]
        else:
            items = self._with_dependencies_met(items)
        if not self._mapper.rules:
            return items
        given = [
            MappingEdge((item.start, item.end), item.structure, number, self._barred(item))
            for number, item in enumerate(items)
        ]
        # A rule's output has no derivation to show, so these rules can only remove items.
        left = set(self._mapper.apply(given, vertices, deadline))
        return [item for item, edge in zip(items, given, strict=True) if edge in left]

    def _barred(self, item: LexicalItem) -> int:
        """The bits of the slots that the item may not fill, although it unifies with them.

        A rule that removes generic entries also unifies with an ordinary entry that does not say
        that it is one. ACE removes that too, so there an entry of Jacy's that lacks
        `TRAITS native_token_list` loses to any homonym.
        """
        if item.entry.generic or not self._against_generic:
            return 0
        return self._against_generic & ~self._stating.fitting(item.structure)

    @cached_property
    def _against_generic(self) -> int:
        """The bits of the input slots that some generic entry may fill."""
        mapper, grammar = self._mapper, self._grammar
        inputs = fillable = 0
        for rule, first in zip(mapper.rules, mapper.first_bits, strict=False):
            inputs |= ((1 << rule.inputs) - 1) << first
        for entry in grammar.sources.generic_entries():
            if (sign := grammar.entry(entry.name)) is not None:
                fillable |= mapper.filter.fitting(sign)
        return inputs & fillable

    def _with_dependencies_met(self, items: Sequence[LexicalItem]) -> list[LexicalItem]:
        """Drops the items that need what no item offers, such as a verb without its particle."""
        kernel = self._grammar.kernel
        paths = [path for pair in self._grammar.sources.running.chart_dependencies for path in pair]
        if not paths:
            return list(items)
        rows = [(item, kernel.types_at(item.structure, paths)) for item in items]
        offers = [{row[column] for _, row in rows} - {""} for column in range(1, len(paths), 2)]
        for column, offered in zip(range(0, len(paths), 2), offers, strict=True):
            wanted = {row[column] for _, row in rows} - {"", *offered}
            unmet = {want for want in wanted if not any(kernel.glb(want, o) for o in offered)}
            rows = [(item, row) for item, row in rows if row[column] not in unmet]
        return [item for item, _ in rows]
