"""Finding types by what their expanded structures say: `HEAD.CASE ga, VAL.COMPS null`."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from lextypes.structures.conditions import GAP, Condition, parse_conditions
from lextypes.structures.failures import UnificationError
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Node, Path, Value, resolve
from lextypes.structures.system import TypeSystem

__all__ = ["GAP", "Condition", "Match", "match_type", "parse_conditions"]


@dataclass(frozen=True, slots=True)
class Match:
    path: str
    type: str


def match_type(system: TypeSystem, name: str, conditions: list[Condition]) -> list[Match] | None:
    """Where the type meets each condition, or None if it fails one or cannot be expanded."""
    try:
        structure = system.constraint(name)
    except UnificationError:
        return None
    return _matches(system, _Spot((), structure.root, structure.shared), conditions)


def _matches(
    system: TypeSystem, start: "_Spot", conditions: Sequence[Condition]
) -> list[Match] | None:
    matches = []
    for condition in conditions:
        spot = _locate(system, start, condition.path)
        if spot is None or not system.hierarchy.subsumes(condition.value, spot.node.type):
            return None
        if condition.exact and spot.node.type != condition.value:
            return None
        inner = _matches(system, spot, condition.within)
        if inner is None:
            return None
        matches += inner or [Match(".".join(spot.path), spell_type(spot.node.type))]
    return matches


@dataclass(slots=True)
class _Spot:
    path: Path
    node: Node
    shared: Mapping[str, Value]

    def open(self, system: TypeSystem) -> "_Spot":
        """The same spot, with the arcs that a bare type stands for."""
        if not self.node.arcs and self.node.size > 1:
            constraint = system.constraint(self.node.type)
            self.node, self.shared = constraint.root, constraint.shared
        return self

    def below(self, feature: str) -> "_Spot":
        value = self.node.arcs[feature]
        node = resolve(value, self.shared)[1] if isinstance(value, str) else value
        return _Spot((*self.path, feature), node, self.shared)


def _locate(system: TypeSystem, spot: _Spot, path: Path) -> _Spot | None:
    for before, feature in zip((GAP, *path), path, strict=False):
        if feature == GAP:
            continue
        holders = _nearest_first(system, spot) if before == GAP else [spot.open(system)]
        holder = next((each for each in holders if feature in each.node.arcs), None)
        if holder is None:
            return None
        spot = holder.below(feature)
    return spot


def _nearest_first(system: TypeSystem, start: _Spot) -> Iterator[_Spot]:
    waiting = deque([start])
    seen = {start.node}
    while waiting:
        spot = waiting.popleft().open(system)
        yield spot
        for feature in sorted(spot.node.arcs, key=system.features.rank):
            value = spot.node.arcs[feature]
            node = resolve(value, spot.shared)[1] if isinstance(value, str) else value
            if (node.arcs or node.size > 1) and node not in seen:
                seen.add(node)
                waiting.append(spot.below(feature))
