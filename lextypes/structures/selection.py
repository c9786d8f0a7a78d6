"""Finding types by what their expanded structures say: `HEAD.CASE ga, VAL.COMPS null`."""

import re
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import reduce

from lextypes.errors import QueryError
from lextypes.limits import QUERY_CHARACTERS
from lextypes.quoting import without_escapes
from lextypes.spelling import fold_name
from lextypes.structures.failures import UnificationError
from lextypes.structures.hierarchy import TOP
from lextypes.structures.literals import spell_type, string_type
from lextypes.structures.nodes import Node, Path, Value, resolve
from lextypes.structures.system import TypeSystem
from lextypes.wording import N_

GAP = "*"

_CONDITION = re.compile(
    r"""\s* (?P<path>[^\s,"=\[\]]+) \s* (?P<exact>=)? \s*
    (?: "(?P<string>(?:[^"\\]|\\.)*)" | (?P<null><\s*>) | (?P<type>[^\s,"=\[\]]+) )?
    \s* (?:,|\Z)""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class Condition:
    path: Path
    """A `GAP` stands for the shortest way to the next feature. One is implied at the start."""
    value: str = TOP
    exact: bool = False
    """Whether the type must be the value itself, and not one below it."""


@dataclass(frozen=True, slots=True)
class Match:
    path: str
    type: str


def parse_conditions(system: TypeSystem, query: str) -> list[Condition]:
    """The conditions between the commas. QueryError points at what cannot be understood."""
    if len(query) > QUERY_CHARACTERS:
        most = f"{QUERY_CHARACTERS:,}"
        raise QueryError(N_("A query is limited to %(most)s characters.", most=most))
    position, end = 0, len(query.rstrip())
    if query.lstrip().startswith("[") and query[:end].endswith("]"):
        position = query.index("[") + 1
        end = len(query[: end - 1].rstrip())
    conditions = []
    while position < end:
        found = _CONDITION.match(query, position, end)
        if not found or (found["exact"] and found.lastgroup == "exact"):
            message = N_(
                "Write a path and a value, such as HEAD.CASE acc, with commas between pairs."
            )
            raise QueryError(message, end - len(query[position:end].lstrip()))
        path, value = _read_path(system, found), _read_value(system, found)
        conditions.append(Condition(path, value, bool(found["exact"])))
        position = found.end()
    return conditions


def match_type(system: TypeSystem, name: str, conditions: list[Condition]) -> list[Match] | None:
    """Where the type meets each condition, or None if it fails one or cannot be expanded."""
    try:
        structure = system.constraint(name)
    except UnificationError:
        return None
    matches = []
    for condition in conditions:
        spot = _locate(system, _Spot((), structure.root, structure.shared), condition.path)
        if spot is None or not system.hierarchy.subsumes(condition.value, spot.node.type):
            return None
        if condition.exact and spot.node.type != condition.value:
            return None
        matches.append(Match(".".join(spot.path), spell_type(spot.node.type)))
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


def _read_path(system: TypeSystem, found: re.Match[str]) -> Path:
    known = system.features.bearer
    steps = list(re.finditer(r"[^.]+", found["path"]))
    path = tuple(step[0].upper() for step in steps)
    for step, feature in zip(steps, path, strict=True):
        if feature != GAP and feature not in known:
            hint = _hint(feature, list(known))
            message = N_("There is no feature %(name)s.%(hint)s", name=feature, hint=hint)
            raise QueryError(message, found.start("path") + step.start())
    if not path or path[-1] == GAP:
        raise QueryError(N_("A path must end in a feature."), found.end("path") - 1)
    return path


def _read_value(system: TypeSystem, found: re.Match[str]) -> str:
    if found["string"] is not None:
        return string_type(without_escapes(found["string"]))
    name = system.settings.null_type if found["null"] else fold_name(found["type"] or TOP)
    if name not in system.hierarchy:
        hint = _hint(name, list(system.types)) or N_(" A string needs double quotes.")
        message = N_("There is no type %(name)s.%(hint)s", name=name, hint=hint)
        raise QueryError(message, found.start(found.lastgroup or "path"))
    return name


def _hint(name: str, known: list[str]) -> str:
    near = get_close_matches(name[:100], known, 3)
    if not near:
        return ""
    names = reduce(lambda one, other: N_("%(one)s or %(other)s", one=one, other=other), near)
    return N_(" Did you mean %(names)s?", names=names)
