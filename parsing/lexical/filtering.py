"""Lexical filtering: the grammar's chart dependencies, and its rules that remove items."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from lextypes.structures.nodes import Path
from parsing.grammar import CompiledGrammar
from parsing.kernel import Kernel
from parsing.lexical.items import LexicalItem
from parsing.lexical.mapping import Edge, Mapper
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
        kernel, running = self._grammar.kernel, self._grammar.sources.running
        if running.process_chart_dependencies_before_lexical_parsing:
            entries = list(dict.fromkeys(item.entry for item in items))
            kept = set(_with_dependencies_met(kernel, entries, running.chart_dependencies))
            items = [item for item in items if item.entry in kept]
        else:
            items = _with_dependencies_met(kernel, items, running.chart_dependencies)
        if not self._mapper.rules:
            return items
        given = [
            Edge((item.start, item.end), item.structure, number, self._barred(item))
            for number, item in enumerate(items)
        ]
        # A rule's output has no derivation to show, so these rules can only remove items.
        left = set(self._mapper.apply(given, vertices, deadline))
        return [item for item, edge in zip(items, given, strict=True) if edge in left]

    def _barred(self, item: LexicalItem) -> int:
        """A rule against generic entries removes no other that merely leaves its kind open.

        ACE would, so an entry that lacks Jacy's `TRAITS native_token_list` loses to any homonym.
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
            inputs |= (1 << rule.inputs) - 1 << first
        for entry in grammar.sources.generic_entries():
            if (sign := grammar.entry(entry.name)) is not None:
                fillable |= mapper.filter.fitting(sign)
        return inputs & fillable


def _with_dependencies_met(
    kernel: Kernel, items: Sequence[LexicalItem], dependencies: Iterable[tuple[Path, Path]]
) -> list[LexicalItem]:
    """Less those that ask for what no item offers, such as a verb whose particle is absent."""
    paths = [path for pair in dependencies for path in pair]
    if not paths:
        return list(items)
    rows = [kernel.types_at(item.structure, paths) for item in items]
    unmet: list[tuple[int, set[str]]] = []
    for column in range(0, len(paths), 2):
        offered = {row[column + 1] for row in rows} - {""}
        wanted = {row[column] for row in rows} - {"", *offered}
        unmet.append((column, {w for w in wanted if not any(kernel.glb(w, o) for o in offered)}))
    return [
        item
        for item, row in zip(items, rows, strict=True)
        if not any(row[column] in types for column, types in unmet)
    ]
