"""Telling at a glance which of many slots a structure may fill.

The ERG has some 300 slots in its token-mapping rules, and makes over a hundred tokens for a short
sentence. So each slot is a bit, and each value met at a path keeps the bits that it allows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lextypes.structures.nodes import Path
from parsing.kernel import Dag, Kernel, Node
from parsing.kernel.quick_check import QuickCheck
from parsing.tokens.regexes import GrammarRegex

_VALUES_KEPT = 20_000


@dataclass(frozen=True, slots=True)
class MappingSlot:
    """The part of a structure that another is to be unified into."""

    path: Path
    types: Sequence[tuple[Path, str]]
    patterns: Sequence[tuple[Path, GrammarRegex]] = ()
    """Each must match a string at its path."""


@dataclass(slots=True)
class _Column:
    """What the slots ask for at one path."""

    types: dict[str, int] = field(default_factory=dict)
    patterns: list[tuple[GrammarRegex, int]] = field(default_factory=list)
    allowed: dict[int, int] = field(default_factory=dict)


class SlotFilter:
    """If `strict`, a structure must have a slot's types already, not just be compatible."""

    def __init__(self, kernel: Kernel, slots: Sequence[MappingSlot], strict: bool = False) -> None:
        self._strict = strict
        self._kernel = kernel
        self._all = (1 << len(slots)) - 1
        columns: dict[Path, _Column] = {}
        for number, slot in enumerate(slots):
            for path, type_ in slot.types:
                types = columns.setdefault(path, _Column()).types
                types[type_] = types.get(type_, 0) | 1 << number
            for path, pattern in slot.patterns:
                columns.setdefault(path, _Column()).patterns.append((pattern, 1 << number))
        self._columns = list(columns.values())
        self._check = QuickCheck(kernel, list(columns))

    def fitting(self, structure: Dag) -> int:
        """Bit n is set if the patterns of slot n match, and the structure may unify with it."""
        bits = self._all
        for column, value in zip(self._columns, self._check.types(structure).tolist(), strict=True):
            try:
                bits &= column.allowed[value]
            except KeyError:
                bits &= self._allowed(column, value)
        return bits

    def _allowed(self, column: _Column, value: int) -> int:
        name = self._kernel.memory.names[value]
        bits = self._all
        for type_, slots in column.types.items():
            bound = self._kernel.glb(type_, name)
            if bound is None or (self._strict and bound != name):
                bits &= ~slots
        for pattern, slot in column.patterns:
            if not name.startswith('"') or not pattern.search(name[1:-1]):
                bits &= ~slot
        if len(column.allowed) > _VALUES_KEPT:
            column.allowed.clear()
        column.allowed[value] = bits
        return bits


def stated_types(kernel: Kernel, top: Node) -> Iterator[tuple[Path, str]]:
    """The types at and below a node, except those that follow from the type above them."""
    yield (), top.type
    found: list[tuple[Path, Node]] = [((), top)]
    seen = {top}
    for path, node in found:
        if node.is_bare:
            continue
        plain = kernel.build({}, node.type)
        assert plain is not None
        implied = kernel.view(plain).arcs()
        for feature, below in node.arcs().items():
            if feature not in implied or implied[feature].type != below.type:
                yield (*path, feature), below.type
            if below not in seen:
                seen.add(below)
                found.append(((*path, feature), below))
