"""The quick check: the types at a few paths rule out most unifications before they are tried.

See Kiefer, Krieger, Carroll and Malouf (1999), A bag of useful techniques for efficient and robust
parsing.
"""

from collections.abc import Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np

from lextypes.structures.nodes import Path
from parsing.kernel import operations
from parsing.kernel.kernel import Kernel
from parsing.kernel.layout import OUTPUT, Cells, Dag

Item = TypeVar("Item")


class QuickCheck:
    def __init__(self, kernel: Kernel, paths: Sequence[Path]) -> None:
        self.kernel = kernel
        self.paths = tuple(paths)
        # Paths that begin alike share their first steps.
        numbers: dict[Path, int] = {(): 0}
        steps: list[int] = []
        with kernel.lock:
            for column, path in enumerate(self.paths):
                for length in range(1, len(path) + 1):
                    if path[:length] not in numbers:
                        feature = kernel.memory.feature(path[length - 1])
                        steps += (numbers[path[: length - 1]], feature, -1)
                        numbers[path[:length]] = len(steps) // 3
                steps += (numbers[path], -1, column)
        self._steps = np.array(steps, np.int32)

    def types(self, dag: Dag, at: Path = ()) -> Cells:
        """The types at the paths, which start from the part `at`."""
        types = self.types_after(dag, (), at)
        assert types is not None
        return types

    def types_after(self, host: Dag, guests: Iterable[tuple[Path, Dag]], at: Path) -> Cells | None:
        """The same for the result of a unification, which is not copied. None if it fails."""
        kernel = self.kernel
        with kernel.lock:
            if not kernel.start(host, guests):
                return None
            types = np.empty(len(self.paths), np.int32)
            operations.read_types(kernel.memory.cells, kernel.memory.path(at), self._steps, types)
        return types


class Candidates(Generic[Item]):
    """Items with their quick-check types, all of which are checked in one call."""

    __slots__ = ("_kernel", "_table", "items")

    def __init__(self, check: QuickCheck) -> None:
        self.items: list[Item] = []
        self._kernel = check.kernel
        self._table = np.empty((8, len(check.paths)), np.int32)

    def add(self, item: Item, types: Cells) -> None:
        row = len(self.items)
        if row == len(self._table):
            self._table = np.concatenate((self._table, self._table))
        self._table[row] = types
        self.items.append(item)

    def passing(self, types: Cells, ordered: bool = False) -> list[Item]:
        """Those that may unify with these types; if `ordered`, may subsume or be subsumed."""
        items, memory = self.items, self._kernel.memory
        if not items:
            return []
        with self._kernel.lock:
            while (
                end := operations.quick_check(memory.cells, types, self._table, len(items), ordered)
            ) < 0:
                memory.add_wanted_bound()
            return [items[row] for row in memory.cells[OUTPUT:end].tolist()]
