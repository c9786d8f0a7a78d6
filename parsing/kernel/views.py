"""Reading a flat structure node by node."""

from collections import Counter
from collections.abc import Iterator

from lextypes.structures import nodes
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.system import within_depth
from lextypes.structures.unify import Unifier
from parsing.kernel.memory import Memory


class Node:
    """Two are equal just if they are the same node of one structure."""

    __slots__ = ("_cells", "_memory", "_within", "place")

    def __init__(
        self, memory: Memory, cells: memoryview, place: int = 0, within: tuple[int, ...] = ()
    ) -> None:
        self._memory = memory
        self._cells = cells
        self.place = place
        # The places of the nodes without arcs in whose constraints this node lies.
        self._within = within

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and (self.place, self._within) == (
            other.place,
            other._within,
        )

    def __hash__(self) -> int:
        return hash((self.place, self._within))

    @property
    def type(self) -> str:
        return self._memory.names[self._cells[self.place]]

    @property
    def string(self) -> str | None:
        """Without its quotes; None if the value is no string."""
        return self.type[1:-1] if self._cells[self.place] < 0 else None

    @property
    def is_bare(self) -> bool:
        """Whether it stands for the constraint of its type, with no arcs of its own."""
        return not self._cells[self.place + 1]

    def get(self, feature: str) -> "Node | None":
        number = self._memory.feature_numbers.get(feature)
        cells, place, within = self._spelled_out()
        for arc in range(place + 2, place + 2 + 2 * cells[place + 1], 2):
            if cells[arc] == number:
                return Node(self._memory, cells, arc + 1 + cells[arc + 1], within)
        return None

    def at(self, path: Path) -> "Node | None":
        node: Node | None = self
        for feature in path:
            node = node and node.get(feature)
        return node

    def arcs(self) -> dict[str, "Node"]:
        memory = self._memory
        cells, place, within = self._spelled_out()
        return {
            memory.features[cells[arc]]: Node(memory, cells, arc + 1 + cells[arc + 1], within)
            for arc in range(place + 2, place + 2 + 2 * cells[place + 1], 2)
        }

    def items(self, last: "Node | None" = None) -> Iterator["Node"]:
        """The items of a list, up to the `last` node of a difference list."""
        node: Node | None = self
        while node and node != last and (first := node.get(FIRST)):
            yield first
            node = node.get(REST)

    def walk(self) -> Iterator[tuple[Path, "Node"]]:
        """This node and each one below it, once, with its shortest path."""
        found: list[tuple[Path, Node]] = [((), self)]
        seen = {self}
        for path, node in found:
            yield path, node
            for feature, below in node.arcs().items():
                if below not in seen:
                    seen.add(below)
                    found.append(((*path, feature), below))

    def _spelled_out(self) -> tuple[memoryview, int, tuple[int, ...]]:
        cells, place = self._cells, self.place
        if cells[place + 1] or cells[place] < 0:
            return cells, place, self._within
        return self._memory.cells.data, cells[place], (*self._within, place)


def as_structure(memory: Memory, root: Node) -> Structure:
    """The same structure in the form that `lextypes.structures` shows and explains."""
    arrivals: Counter[Node] = Counter()
    found = [root]
    for node in found:
        for below in () if node.is_bare else node.arcs().values():
            arrivals[below] += 1
            if arrivals[below] == 1:
                found.append(below)
    unifier = Unifier(memory.system)
    tags: dict[Node, str] = {}

    def convert(node: Node, path: str) -> nodes.Node:
        if node.is_bare:
            return memory.system.leaf(node.type)
        arcs = {feature: value(each, f"{path}.{feature}") for feature, each in node.arcs().items()}
        return nodes.Node(node.type, arcs)

    def value(node: Node, path: str) -> nodes.Value:
        if arrivals[node] == 1:
            return convert(node, path)
        if node not in tags:
            tags[node] = path
            unifier.shared[path] = convert(node, path)
        return tags[node]

    if root.is_bare:
        return memory.system.constraint(root.type)
    with within_depth():
        return unifier.finish(convert(root, ""))
