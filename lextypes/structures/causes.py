"""Tracing a difference between two versions of a structure to the line of TDL that made it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from lextypes.structures.claims import claims_of
from lextypes.structures.graph import Vertex
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path
from lextypes.structures.system import TypeSystem


@dataclass(frozen=True, slots=True)
class Cause:
    source: str
    """The type whose definition was edited."""
    path: Path
    before: str
    after: str
    """The type at the path, or nothing where the structure lacks the path."""


class Causes:
    """Adding `[ A.B c ]` to a type may also narrow the type at `A`. The cause is at `A.B`."""

    def __init__(self, old: TypeSystem, new: TypeSystem, changed: Collection[str]) -> None:
        self._old, self._new = old, new
        self._changed = frozenset(changed)
        self._edited = {
            name: sorted({path for path, _ in _values(old, name) ^ _values(new, name)})
            for name in changed
        }

    def nearest(self, old: Vertex, new: Vertex) -> Cause | None:
        """The shortest path that an edit names, and at which the two structures differ."""
        found = (
            Cause(source, path, _type_at(old, path), _type_at(new, path))
            for source, base in self._changed_types_in(old, new)
            for path in (base + below for below in self._edited[source])
        )
        differing = (each for each in found if each.before != each.after)
        return min(differing, key=lambda each: len(each.path), default=None)

    def source_of(self, old: Vertex, new: Vertex, path: Path) -> str:
        """The nearest edited type on the way to a path, for edits to supertypes and tags."""
        on_the_way = [
            name for name, base in self._changed_types_in(old, new) if path[: len(base)] == base
        ]
        return on_the_way[-1] if on_the_way else ""

    def _changed_types_in(self, old: Vertex, new: Vertex) -> Iterator[tuple[str, Path]]:
        """Each edited type with each path at which it applies, shortest first."""
        waiting: list[tuple[Path, Vertex, Vertex]] = [((), old, new)]
        seen = {(old, new)}
        for path, then, now in waiting:
            above = (
                self._old.hierarchy.ancestors(then.type),
                self._new.hierarchy.ancestors(now.type),
            )
            for name in sorted((self._changed & above[0]) | (self._changed & above[1])):
                yield name, path
            for feature, below in then.arcs.items():
                if (other := now.arcs.get(feature)) and (below, other) not in seen:
                    seen.add((below, other))
                    waiting.append(((*path, feature), below, other))


def _values(system: TypeSystem, name: str) -> set[tuple[Path, str]]:
    claims = claims_of(system.types[name], system.settings) if name in system.types else []
    return {(claim.path, claim.value) for claim in claims if claim.kind == "type"}


def _type_at(root: Vertex, path: Path) -> str:
    vertex = root.at(path)
    return spell_type(vertex.type) if vertex else ""
