"""A grammar's memory: its types, strings and features by number, with constraints and bounds.

All of it is taken from the `TypeSystem` when it is first needed. The kernel's lock guards it.
"""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from lextypes.errors import LimitError
from lextypes.layout import GrammarSettings
from lextypes.structures.failures import UnificationError
from lextypes.structures.hierarchy import TOP as TOP_NAME
from lextypes.structures.literals import is_literal
from lextypes.structures.nodes import Path, Structure, Value, resolve
from lextypes.structures.system import TypeSystem, within_depth
from lextypes.wording import N_
from parsing.kernel import layout
from parsing.kernel.layout import ANY_STRING, CONSTRAINTS, NO_TYPE, Cells
from parsing.kernel.operations import bound_row

_MOST_CELLS = 250_000_000
_MOST_PATHS = 50_000


class Memory:
    def __init__(self, load_system: Callable[[], TypeSystem], settings: GrammarSettings) -> None:
        self._load_system = load_system
        self.settings = settings
        self.cells: Cells = np.zeros(CONSTRAINTS + layout.REGION, np.int32)
        self.end = CONSTRAINTS
        self.names: dict[int, str] = {}
        self.numbers: dict[str, int] = {}
        self.strings = 0
        self.features: list[str] = []
        self.feature_numbers: dict[str, int] = {}
        self.bound_count = 0
        self._paths: dict[Path, Cells] = {}
        self._store(TOP_NAME, [NO_TYPE, 0])

    @cached_property
    def system(self) -> TypeSystem:
        return self._load_system()

    @cached_property
    def bearers(self) -> dict[str, str]:
        """The type that a node must have in order to bear each feature."""
        return self.system.features.bearer

    def type(self, name: str) -> int:
        """Raises `UnificationError` for a type that cannot be expanded."""
        if name in self.numbers:
            return self.numbers[name]
        if name.startswith('"'):
            self.strings += 1
            number = self.numbers[name] = ANY_STRING - self.strings
            self.names[number] = name
            return number
        if is_literal(name):
            return self._store(name, [NO_TYPE, 0])
        with within_depth():
            return self._store(name, self._cells(self.system.constraint(name)))

    def feature(self, name: str) -> int:
        if name not in self.feature_numbers:
            self.feature_numbers[name] = len(self.features)
            self.features.append(name)
        return self.feature_numbers[name]

    def path(self, path: Path) -> Cells:
        found = self._paths.get(path)
        if found is None:
            if len(self._paths) > _MOST_PATHS:
                self._paths.clear()
            found = self._paths[path] = np.array([*map(self.feature, path)], np.int32)
        return found

    def glb(self, first: str, second: str) -> str | None:
        """Raises `LimitError` if a regular expression takes too long to tell."""
        try:
            return self.system.hierarchy.glb(first, second)
        except UnificationError as error:
            cause = error.failure.cause()
            raise LimitError(N_("Unification stopped: %(cause)s.", cause=cause)) from None

    def add_wanted_bound(self) -> None:
        """Enters the bound that the last operation stopped for."""
        low, high = self.cells[layout.FIRST_TYPE : layout.SECOND_TYPE + 1].tolist()
        bound = self._find_bound(low, high)
        if self.bound_count > layout.BOUND_ROWS * 0.7:
            self.cells[layout.BOUNDS : layout.ARENA] = self.bound_count = 0
        self.bound_count += 1
        row = bound_row(self.cells, low, high)
        self.cells[row : row + 3] = low, high, bound

    def reserve(self, end: int) -> None:
        """Makes room for constraints up to this address."""
        if end > _MOST_CELLS:
            raise LimitError(N_("The grammar's expanded types pass the limit of 1 GB."))
        if end > len(self.cells):
            # The operating system gives memory only to the pages that are written.
            old, new = self.cells, np.zeros(2 * end, np.int32)
            start = slice(max(old[layout.ARENA_END], layout.ARENA))
            stack = slice(layout.STACK, old[layout.STACK_END])
            for used in (start, stack, slice(CONSTRAINTS, self.end)):
                new[used] = old[used]
            self.cells = new

    def _find_bound(self, low: int, high: int) -> int:
        glb, second = self.glb, self.names[high]
        if low == ANY_STRING:
            if is_literal(second):
                return layout.ASK_EACH_STRING
            return ANY_STRING if glb('""', second) else NO_TYPE
        bound = glb(self.names[low], second)
        try:
            return self.type(bound) if bound else NO_TYPE
        except UnificationError:
            return NO_TYPE

    def _store(self, name: str, constraint: list[int]) -> int:
        number = constraint[0] = self.end + 1
        end = number + len(constraint)
        self.reserve(end)
        self.cells[number - 1] = len(constraint)
        self.cells[number:end] = constraint
        self.end, self.numbers[name], self.names[number] = end, number, name
        return number

    def _cells(self, structure: Structure) -> list[int]:
        """The root is left without its type, which has no number yet."""
        cells: list[int] = []
        places: dict[str, int] = {}
        waiting: list[tuple[int, Value]] = [(0, structure.root)]
        while waiting:
            arc, node = waiting.pop()
            place = len(cells)
            if isinstance(node, str):
                tag, node = resolve(node, structure.shared)
                place = places.setdefault(tag, place)
            if arc:
                cells[arc] = place - arc
            if place == len(cells):
                cells += (self.type(node.type) if arc else NO_TYPE, len(node.arcs))
                if node.arcs:
                    waiting += self._add_arcs(cells, node.arcs)
        return cells

    def _add_arcs(self, cells: list[int], arcs: Mapping[str, Value]) -> list[tuple[int, Value]]:
        """Returns the cell of each distance with its value, the first arc last."""
        values = []
        for feature in sorted(arcs, key=self.feature):
            cells += (self.feature_numbers[feature], 0)
            values.append((len(cells) - 1, arcs[feature]))
        return values[::-1]
