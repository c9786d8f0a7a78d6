"""Which type contributed each value of an expanded structure, and on which line."""

from collections import defaultdict
from dataclasses import dataclass
from typing import TypeVar

from lextypes.source import Declaration
from lextypes.structures.claims import Claim, claims_of
from lextypes.structures.graph import Vertex
from lextypes.structures.hierarchy import TOP
from lextypes.structures.literals import is_literal
from lextypes.structures.nodes import Path
from lextypes.structures.system import TypeSystem

Key = TypeVar("Key")

# How directly a claim gives a node its type. The most direct one gets the credit.
_NAMED, _IMPLIED_BY_FEATURE, _MENTIONED = range(3)


@dataclass(frozen=True, slots=True)
class Contributor:
    name: str
    is_type: bool
    file: str
    line: int


@dataclass(frozen=True, slots=True, order=True)
class _Rank:
    """Of the claims that say the same, the nearest and most general one said it first."""

    directness: int
    distance: int
    ancestors: int
    name: str


class Provenance:
    """Found by laying the TDL of each node's types over the finished graph."""

    def __init__(self, system: TypeSystem, root: Vertex, instance: Declaration | None) -> None:
        self._system = system
        self._types: dict[Vertex, dict[str, tuple[_Rank, Contributor]]] = defaultdict(dict)
        self._tags: dict[tuple[Vertex, str], tuple[_Rank, Contributor]] = {}
        claims: dict[str, list[Claim]] = {}
        for vertex in root.walk():
            if not vertex.arcs:
                continue
            for name in system.hierarchy.ancestors(vertex.type) & system.types.keys():
                if name not in claims:
                    claims[name] = claims_of(system.types[name], system.settings)
                self._lay(vertex, name, True, claims[name])
        if instance:
            self._lay(root, instance.name, False, claims_of(instance, system.settings))

    def of_value(self, vertex: Vertex) -> tuple[Contributor, ...]:
        """Who gave the vertex its type: several, if it is the bound of what each of them said."""
        said = self._types[vertex]
        if vertex.type in said:
            return (said[vertex.type][1],)
        subsumes = self._system.hierarchy.subsumes
        specific = [a for a in said if not any(a != b and subsumes(a, b) for b in said)]
        return tuple(dict.fromkeys(said[type_][1] for type_ in sorted(specific)))

    def of_coreference(self, parent: Vertex, feature: str) -> Contributor | None:
        """Who put a tag on this arc."""
        found = self._tags.get((parent, feature))
        return found[1] if found else None

    def _lay(self, base: Vertex, name: str, is_type: bool, claims: list[Claim]) -> None:
        hierarchy = self._system.hierarchy
        ancestors = len(hierarchy.ancestors(name) if is_type else hierarchy.parents)
        reached: dict[Path, Vertex] = {}
        for claim in claims:
            # In a long list, going on from the item before spares a walk from the top for each.
            above = reached.get(claim.path[:-1]) if claim.path else None
            vertex = above.arcs.get(claim.path[-1]) if above else base.at(claim.path)
            if vertex is None:
                continue
            reached[claim.path] = vertex
            who = Contributor(name, is_type, claim.file, claim.line)
            rank = _Rank(_NAMED, len(claim.path), ancestors, name)
            if claim.kind == "tag":
                if parent := above or base.at(claim.path[:-1]):
                    _keep_best(self._tags, (parent, claim.path[-1]), rank, who)
            elif claim.kind == "type":
                if claim.value in hierarchy or is_literal(claim.value):
                    _keep_best(self._types[vertex], claim.value, rank, who)
            else:
                if claim.path:
                    bearer = self._system.features.bearer.get(claim.value, TOP)
                    rank = _Rank(_IMPLIED_BY_FEATURE, len(claim.path), ancestors, name)
                    _keep_best(self._types[vertex], bearer, rank, who)
                if below := vertex.arcs.get(claim.value):
                    rank = _Rank(_MENTIONED, len(claim.path), ancestors, name)
                    _keep_best(self._types[below], TOP, rank, who)


def _keep_best(
    best: dict[Key, tuple[_Rank, Contributor]], key: Key, rank: _Rank, who: Contributor
) -> None:
    if key not in best or rank < best[key][0]:
        best[key] = (rank, who)
