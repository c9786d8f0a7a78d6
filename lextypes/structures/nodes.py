"""How a feature structure is held: as a tree that never changes, and a table of shared values.

Three conventions let structures share nearly all of their nodes, so that unification copies only
what it changes.

- A node without arcs stands for the whole constraint of its type.
- A value that several paths lead to is kept in the table, and the tree holds its tag instead. The
  table maps a tag to a node, or to another tag that it was merged with.
- A tag is one of the paths that lead to its value, written `.SYNSEM.LOCAL`. It therefore means the
  same in any two structures, and they unify without renaming.
"""

from collections.abc import Mapping
from dataclasses import dataclass

Path = tuple[str, ...]


class Node:
    """A typed node. One that has arcs satisfies the constraint of its type."""

    __slots__ = ("arcs", "size", "tags", "type")

    def __init__(self, type_: str, arcs: "dict[str, Value]") -> None:
        self.type = type_
        self.arcs = arcs
        self.size = 0
        """Nodes in the expanded tree below, shared values left out; 0 until `measure` is called."""
        self.tags: tuple[str, ...] = ()
        """The tags in the tree below, once `measure` is called."""

    def measure(self) -> None:
        size = 1
        tags: list[str] = []
        for value in self.arcs.values():
            if isinstance(value, str):
                tags.append(value)
            else:
                if not value.size:
                    value.measure()
                size += value.size
                tags += value.tags
        self.tags = tuple(tags)
        self.size = size


Value = Node | str


@dataclass(frozen=True, slots=True, eq=False)
class Structure:
    """A well-formed feature structure without cycles."""

    root: Node
    shared: Mapping[str, Value]
    size: int
    """How many nodes it has when fully expanded."""

    def moved_to(self, path: str) -> "Structure":
        """The same structure with the tags that it needs in order to stand at a path."""
        if not self.shared or not path:
            return self
        shared = {path + tag: _move(value, path) for tag, value in self.shared.items()}
        return Structure(_move_node(self.root, path), shared, self.size)


def resolve(tag: str, shared: Mapping[str, Value]) -> tuple[str, Node]:
    """The tag under which a shared value is kept, and that value."""
    value = shared[tag]
    while isinstance(value, str):
        tag, value = value, shared[value]
    return tag, value


def split_path(path: str) -> Path:
    """`.A.B` as `("A", "B")`."""
    return tuple(path.split(".")[1:])


def _move(value: Value, path: str) -> Value:
    if isinstance(value, str):
        return path + value
    return _move_node(value, path) if value.tags else value


def _move_node(node: Node, path: str) -> Node:
    return Node(node.type, {feature: _move(value, path) for feature, value in node.arcs.items()})
