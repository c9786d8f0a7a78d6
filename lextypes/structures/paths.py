"""Following a feature path through a structure."""

from dataclasses import dataclass

from lextypes.structures.failures import UnificationError
from lextypes.structures.hierarchy import TOP
from lextypes.structures.nodes import Path, Structure, resolve
from lextypes.structures.system import TypeSystem


@dataclass(frozen=True, slots=True)
class Place:
    type: str
    address: str
    """Equal for two paths of one structure just if they lead to the same node."""


def parse_path(text: str) -> Path:
    """`SYNSEM.LOCAL` or `synsem local` as a path."""
    return tuple(text.replace(".", " ").upper().split())


def follow(system: TypeSystem, structure: Structure, path: Path) -> Place | None:
    """Where the path leads, or None if the structure does not have it."""
    node, shared = structure.root, structure.shared
    base = address = ""
    for feature in path:
        if not node.arcs:
            constraint = system.constraint(node.type)
            node, shared, base = constraint.root, constraint.shared, address
        value = node.arcs.get(feature)
        if value is None:
            return None
        if isinstance(value, str):
            tag, node = resolve(value, shared)
            address = base + tag
        else:
            node, address = value, f"{address}.{feature}"
    return Place(node.type, address)


def type_at(system: TypeSystem, structure: Structure, path: Path) -> str:
    """The type at the end of a path, or "" if the structure does not have the path."""
    place = follow(system, structure, path)
    return place.type if place else ""


def default_of(system: TypeSystem, feature: str) -> str:
    """The value that a feature has in the type that introduces it."""
    try:
        bearer = system.constraint(system.features.bearer.get(feature, TOP))
    except UnificationError:
        return TOP
    return type_at(system, bearer, (feature,)) or TOP
