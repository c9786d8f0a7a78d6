"""The kernel's operations for Python callers, by the names of types and features."""

import threading
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from lextypes.errors import LimitError
from lextypes.source import Declaration
from lextypes.structures.failures import UnificationError
from lextypes.structures.hierarchy import TOP as TOP_NAME
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.system import TypeSystem
from lextypes.wording import N_
from parsing.kernel import layout, operations
from parsing.kernel.description import ROOT, Description
from parsing.kernel.layout import NEEDS_BOUND, NO_PATH, OUTPUT, TOO_LARGE, Cells, Dag
from parsing.kernel.memory import Memory
from parsing.kernel.views import Node, as_structure

_NOTHING: Cells = np.zeros(0, np.int32)
_TOO_LARGE = N_("A feature structure passes the limit of 8 MB.")


class Kernel:
    """Where structures do not unify, or would contain themselves, the result is None.

    Structures are never changed, and mean something only to the kernel that made them. A kernel is
    safe to share between threads: each operation holds its lock, usually for some microseconds.
    """

    def __init__(self, types: TypeSystem | Memory) -> None:
        self.memory = types if isinstance(types, Memory) else Memory(lambda: types, types.settings)
        self.lock = threading.RLock()

    def expand(self, declaration: Declaration, undefined: list[str] | None = None) -> Dag | None:
        """An entry, rule or other instance. Names that the grammar lacks go to `undefined`."""
        with self.lock:
            description = Description(self.memory)
            try:
                description.add_declaration(declaration)
                return self._solve(description)
            except (UnificationError, LimitError):
                return None
            finally:
                if undefined is not None:
                    undefined += description.undefined

    def build(self, values: Mapping[Path, str | Dag], type_: str = TOP_NAME) -> Dag | None:
        """A structure of a type, with these types, quoted strings or structures at these paths."""
        with self.lock:
            description = Description(self.memory)
            try:
                description.add_type(ROOT, type_)
                for path, value in values.items():
                    node = description.node_at(ROOT, path)
                    if isinstance(value, str):
                        description.add_type(node, value)
                    else:
                        description.add_dag(node, value)
            except UnificationError:
                return None
            return self._solve(description)

    def unify(self, host: Dag, guest: Dag, at: Path = ()) -> Dag | None:
        """The host with the guest unified into it at a path."""
        return self.unify_all(host, ((at, guest),))

    def unify_all(
        self,
        host: Dag,
        guests: Iterable[tuple[Path, Dag]],
        keep: Path = (),
        restrictor: Cells = _NOTHING,
    ) -> Dag | None:
        """The part at `keep` of the host with each guest unified into it at its path."""
        with self.lock:
            return self._copy(keep, restrictor) if self.start(host, guests) else None

    def unifies(self, host: Dag, guest: Dag, at: Path = ()) -> bool:
        """It copies nothing, and so does not notice a cycle."""
        with self.lock:
            return self.start(host, ((at, guest),))

    def start(self, host: Dag, guests: Iterable[tuple[Path, Dag]] = ()) -> bool:
        """Unifies, and leaves the result in the arena for a caller who holds the lock."""
        memory = self.memory
        operations.begin(memory.cells, host)
        for path, guest in guests:
            status = operations.add(memory.cells, memory.path(path), guest)
            if status == NO_PATH:
                status = self._add_at_new_path(path, guest)
            if status and not self._finish(status):
                return False
        return True

    def part(self, dag: Dag, path: Path) -> Dag | None:
        return self.unify_all(dag, (), path)

    def restrictor(self, top: Iterable[str] = (), everywhere: Iterable[str] = ()) -> Cells:
        """Says which features a copy loses: some only at its top, others wherever they are."""
        with self.lock:
            at_top, always = self.memory.path(tuple(top)), self.memory.path(tuple(everywhere))
            restrictor = np.zeros(len(self.memory.features), np.int32)
        restrictor[at_top] = layout.DROP_AT_TOP
        restrictor[always] = layout.DROP
        return restrictor

    def restrict(self, dag: Dag, restrictor: Cells) -> Dag:
        restricted = self.unify_all(dag, (), (), restrictor)
        assert restricted is not None
        return restricted

    def compare(self, first: Dag, second: Dag, restrictor: Cells = _NOTHING) -> int:
        """The bits `SUBSUMES` and `SUBSUMED`, as said of the first."""
        memory = self.memory
        with self.lock:
            while (bits := operations.compare(memory.cells, first, second, restrictor)) < 0:
                if bits == TOO_LARGE:
                    raise LimitError(_TOO_LARGE)
                memory.add_wanted_bound()
        return bits

    def subsumes(self, general: Dag, specific: Dag) -> bool:
        return bool(self.compare(general, specific) & layout.SUBSUMES)

    def glb(self, first: str, second: str) -> str | None:
        with self.lock:
            return self.memory.glb(first, second)

    def view(self, dag: Dag) -> Node:
        return Node(self.memory, dag.data)

    def type_at(self, dag: Dag, path: Path) -> str:
        """The type or quoted string at a path, or "" if the structure does not have the path."""
        with self.lock:
            operations.begin(self.memory.cells, dag)
            number = operations.type_at(self.memory.cells, self.memory.path(path))
        return self.memory.names.get(number, "")

    def types_at(self, dag: Dag, paths: Iterable[Path]) -> list[str]:
        memory = self.memory
        with self.lock:
            operations.begin(memory.cells, dag)
            numbers = [operations.type_at(memory.cells, memory.path(path)) for path in paths]
        return [memory.names.get(number, "") for number in numbers]

    def string_at(self, dag: Dag, path: Path) -> str | None:
        value = self.type_at(dag, path)
        return value[1:-1] if value.startswith('"') else None

    def items_at(self, dag: Dag, path: Path) -> Sequence[Path]:
        """The path of each item of the list at a path."""
        node = self.view(dag).at(path)
        count = sum(1 for _ in node.items()) if node else 0
        return [(*path, *[REST] * index, FIRST) for index in range(count)]

    def retyped(self, dag: Dag, types: Mapping[Path, str]) -> Dag:
        """A copy with these types written over those at these paths. Nothing is checked."""
        memory = self.memory
        with self.lock:
            numbers = [memory.type(name) for name in types.values()]
            operations.begin(memory.cells, dag)
            for path, number in zip(types, numbers, strict=True):
                if (node := operations.reach(memory.cells, memory.path(path))) > 0:
                    memory.cells[node] = number
            changed = self._copy((), _NOTHING)
        assert changed is not None
        return changed

    def to_structure(self, dag: Dag) -> Structure:
        return as_structure(self.memory, self.view(dag))

    def _solve(self, description: Description) -> Dag | None:
        if len(description.cells) > layout.REGION or len(description.pairs) > layout.REGION:
            raise LimitError(_TOO_LARGE)
        operations.begin(self.memory.cells, np.array(description.cells, np.int32))
        status = operations.equate(self.memory.cells, np.array(description.pairs, np.int32))
        return self._copy((), _NOTHING) if self._finish(status) else None

    def _add_at_new_path(self, path: Path, guest: Dag) -> int:
        """A type on the way has to become more specific before it has the next feature."""
        host, below = self._copy((), _NOTHING), self.build({path: guest})
        if host is None or below is None:
            return layout.CLASH
        operations.begin(self.memory.cells, host)
        return operations.add(self.memory.cells, _NOTHING, below)

    def _finish(self, status: int) -> bool:
        while status == NEEDS_BOUND:
            self.memory.add_wanted_bound()
            status = operations.unify(self.memory.cells)
        if status == TOO_LARGE:
            raise LimitError(_TOO_LARGE)
        return not status

    def _copy(self, path: Path, restrictor: Cells) -> Dag | None:
        cells = self.memory.cells
        end = operations.copy(cells, self.memory.path(path), restrictor)
        if end == TOO_LARGE:
            raise LimitError(_TOO_LARGE)
        return cells[OUTPUT:end].copy() if end > 0 else None
