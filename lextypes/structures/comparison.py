"""Equality, subsumption and differences between unfolded structures.

All three pass over the type at the very top, which tells any two types apart by name alone.
"""

import hashlib
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

from lextypes.structures.graph import Vertex
from lextypes.structures.hierarchy import Hierarchy
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path

_Row = tuple[Vertex | None, ...]


@dataclass(frozen=True, slots=True)
class Difference:
    """A path at which structures differ, with one item for each structure."""

    path: Path
    types: tuple[str, ...]
    """Empty for a structure without the path."""
    shared_with: tuple[Path, ...]
    """Where the structures differ in a coreference: the other path to this value, or `()`."""


def fingerprint(root: Vertex) -> str:
    """A digest that is equal for equal structures, also from different snapshots."""
    numbers = {root: 0}
    found = [root]
    parts = []
    for vertex in found:
        parts.append(repr(vertex.type) if vertex is not root else "")
        for feature, below in sorted(vertex.arcs.items()):
            if below not in numbers:
                numbers[below] = len(found)
                found.append(below)
            parts.append(f"{feature} {numbers[below]}")
    return hashlib.blake2b("\n".join(parts).encode(), digest_size=16).hexdigest()


def subsumes(hierarchy: Hierarchy, general: Vertex, specific: Vertex) -> bool:
    """Whether `specific` has every path, type and coreference that `general` has."""
    images = {general: specific}
    found = [general]
    for vertex in found:
        image_arcs = images[vertex].arcs
        for feature, below in vertex.arcs.items():
            image = image_arcs.get(feature)
            if image is None:
                return False
            if below not in images:
                if not hierarchy.subsumes(below.type, image.type):
                    return False
                images[below] = image
                found.append(below)
            elif images[below] is not image:
                return False
    return True


def differences(roots: Sequence[Vertex]) -> list[Difference]:
    """Where two or more structures differ, shortest path first.

    A value that several paths reach is listed once. What lies below a feature that only one
    structure has is not listed: the types above it differ.
    """
    first_arcs: dict[Vertex, tuple[Vertex, str, Path]] = {}
    seen: set[_Row] = set()
    waiting: deque[tuple[Path, _Row]] = deque([((), tuple(roots))])
    found = []
    while waiting:
        above, parents = waiting.popleft()
        for feature in dict.fromkeys(f for parent in parents if parent for f in parent.arcs):
            row = tuple(parent.arcs.get(feature) if parent else None for parent in parents)
            if row in seen or len(row) - row.count(None) < 2:
                continue
            seen.add(row)
            path = (*above, feature)
            waiting.append((path, row))
            shared_with = tuple(
                _earlier_path(first_arcs, parent, feature, path) if parent and vertex else ()
                for parent, vertex in zip(parents, row, strict=True)
            )
            if len({vertex.type for vertex in row if vertex}) > 1 or any(shared_with):
                types = tuple(spell_type(vertex.type) if vertex else "" for vertex in row)
                found.append(Difference(path, types, shared_with))
    return found


def _earlier_path(
    first_arcs: dict[Vertex, tuple[Vertex, str, Path]], parent: Vertex, feature: str, path: Path
) -> Path:
    """The path by which another arc has already reached the same vertex, if one has."""
    first = first_arcs.setdefault(parent.arcs[feature], (parent, feature, path))
    return () if first[:2] == (parent, feature) else first[2]
