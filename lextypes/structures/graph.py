"""A structure spelled out in full, for reading: a node that paths share is one object."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from lextypes.structures.nodes import Path, Structure, Value, resolve
from lextypes.structures.system import TypeSystem


@dataclass(slots=True, eq=False, repr=False)
class Vertex:
    type: str
    arcs: dict[str, "Vertex"]

    def at(self, path: Path) -> "Vertex | None":
        vertex = self
        for feature in path:
            if feature not in vertex.arcs:
                return None
            vertex = vertex.arcs[feature]
        return vertex

    def walk(self) -> Iterator["Vertex"]:
        """This vertex and each one below it, once, nearest first."""
        found = [self]
        seen = {self}
        for vertex in found:
            yield vertex
            for below in vertex.arcs.values():
                if below not in seen:
                    seen.add(below)
                    found.append(below)


def unfold(system: TypeSystem, structure: Structure, ignore: Iterable[Path] = ()) -> Vertex:
    """The whole graph, without the last arc of each path in `ignore`.

    Features stand in the order in which the grammar first uses them.
    """
    rank = system.features.rank
    waiting: list[tuple[Vertex, Mapping[str, Value], Mapping[str, Value], dict[str, Vertex]]] = []

    def vertex_for(value: Value, shared: Mapping[str, Value], made: dict[str, Vertex]) -> Vertex:
        if isinstance(value, str):
            tag, node = resolve(value, shared)
            if tag not in made:
                made[tag] = vertex_for(node, shared, made)
            return made[tag]
        vertex = Vertex(value.type, {})
        if value.arcs:
            waiting.append((vertex, value.arcs, shared, made))
        elif value.size > 1:
            constraint = system.constraint(value.type)
            waiting.append((vertex, constraint.root.arcs, constraint.shared, {}))
        return vertex

    root = vertex_for(structure.root, structure.shared, {})
    while waiting:
        vertex, arcs, shared, made = waiting.pop()
        for feature in sorted(arcs, key=rank):
            vertex.arcs[feature] = vertex_for(arcs[feature], shared, made)
    for parent, feature in [(root.at(path[:-1]), path[-1]) for path in ignore if path]:
        if parent:
            parent.arcs.pop(feature, None)
    return root
