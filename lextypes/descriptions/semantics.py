"""The relations that a word adds, and which of its arguments fill their roles."""

from dataclasses import dataclass

from lextypes.descriptions.geometry import SUBJ, Geometry, member_path
from lextypes.structures.graph import Vertex
from lextypes.structures.lists import LAST, LIST
from lextypes.structures.nodes import Path

_NOT_ROLES = ("PRED", "LBL", "ARG0", "CARG")


@dataclass(frozen=True, slots=True)
class Role:
    name: str
    relation: int
    """Which of the word's relations has it, counted from 0."""
    path: Path


class Semantics:
    """Of one word. Paths start at its synsem."""

    def __init__(self, geometry: Geometry, word: Vertex, content: Path = ()) -> None:
        """`content` is where the relations are, if not in the usual place: a rule's `C-CONT`."""
        content = content or geometry.content
        self._geometry = geometry
        self.path: Path = (*content, "RELS")
        self._list_path, self.relations, self.complete = self._members(word, self.path)
        self._qeqs = self._members(word, (*content, "HCONS"))[1]
        # A grammar may keep a copy of the index at the top of a synsem, like the ERG's `--SIND`.
        # What a word selects has the two apart, until it meets a real sign.
        own = geometry.hook(word, "INDEX")
        self._index_copies = [feature for feature, value in word.arcs.items() if value is own]

    def _members(self, word: Vertex, path: Path) -> tuple[Path, tuple[Vertex, ...], bool]:
        holder = word.at(path)
        if holder and LIST in holder.arcs:
            chain = self._geometry.chain(holder.arcs[LIST], holder.arcs.get(LAST))
            return (*path, LIST), chain.members, chain.complete
        chain = self._geometry.chain(holder)
        return path, chain.members, chain.complete

    def predicate(self, relation: Vertex) -> str:
        """Empty where the type leaves the choice to its entries."""
        value = relation.arcs.get("PRED")
        if value is None or value.type == self._geometry.default("PRED"):
            return ""
        is_leaf = self._geometry.hierarchy.children.get(value.type) == []
        return value.type.strip('"') if is_leaf or value.type.startswith('"') else ""

    def indices(self, synsem: Vertex) -> list[Vertex]:
        """The index of a selected phrase and its copies, the most specific first."""
        found = [self._geometry.hook(synsem, "INDEX"), *map(synsem.arcs.get, self._index_copies)]
        depth = self._geometry.hierarchy.ancestors
        return sorted(filter(None, found), key=lambda index: -len(depth(index.type)))

    def role_of(self, synsem: Vertex) -> Role | None:
        """The first role that is filled by the phrase's index, or by a handle that outscopes it."""
        fillers = self.indices(synsem)
        top = self._geometry.hook(synsem, "LTOP")
        if top and all(relation.arcs.get("LBL") is not top for relation in self.relations):
            fillers.append(top)
            fillers += filter(
                None, (qeq.arcs.get("HARG") for qeq in self._qeqs if qeq.arcs.get("LARG") is top)
            )
        for number, relation in enumerate(self.relations):
            for feature, value in relation.arcs.items():
                if feature not in _NOT_ROLES and value in fillers:
                    return Role(feature, number, (*member_path(self._list_path, number), feature))
        return None

    def controls(self, controller: Vertex, predicate: Vertex) -> Path:
        """Where the predicate has the controller as its understood subject; else empty."""
        geometry, indices = self._geometry, self.indices(controller)
        external = geometry.hook(predicate, "XARG")
        if external in indices and external not in self.indices(predicate):
            return (*geometry.content, "HOOK", "XARG")
        for subject in geometry.list_of(predicate, SUBJ).members[:1]:
            if any(index in indices for index in self.indices(subject)):
                return member_path(geometry.path_of(SUBJ), 0)
        return ()
