"""The case, form or marker of a phrase, and the properties of a word's index."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lextypes.descriptions.geometry import Geometry
from lextypes.structures.graph import Vertex
from lextypes.structures.literals import is_literal
from lextypes.structures.nodes import Path

# A predicate that stands for a word, such as `_to_p_sel_rel`, starts with its lemma.
_SURFACE_PREDICATE = re.compile(r'"?_([^_]+)_[a-z]')
_EXPLETIVE = "expl-ind"
_PROPERTY_DEPTH = 2


@dataclass(frozen=True, slots=True)
class Marker:
    kind: str
    """`case`, `form`, `word`, `predicative`, `expletive`, `force`, `flag` or `key`."""
    value: str
    path: Path
    """From the synsem."""


def head_markers(geometry: Geometry, synsem: Vertex) -> Iterator[Marker]:
    """`CASE`, and `FORM` with its kin `VFORM`, `PFORM` and `NFORM`."""
    head = synsem.at(geometry.head)
    for feature, value in head.arcs.items() if head else ():
        kind = "case" if feature == "CASE" else "form" if feature.endswith("FORM") else ""
        parts = _values(value, 1) if value.arcs else [((), value)]
        for below, part in parts if kind else ():
            if _is_narrow(geometry, (feature, *below)[-1], part.type):
                yield Marker(kind, part.type.strip('"'), (*geometry.head, feature, *below))


def head_flags(geometry: Geometry, synsem: Vertex) -> Iterator[Marker]:
    """The features such as `NOMINAL +`, by which some grammars select instead of by head type."""
    head = synsem.at(geometry.head)
    for feature, value in head.arcs.items() if head else ():
        if value.type == "+" != geometry.default(feature) and feature != "PRD":
            yield Marker("flag", f"{feature} +", (*geometry.head, feature))


def key_markers(geometry: Geometry, synsem: Vertex) -> Iterator[Marker]:
    """The kind of relation by which a word picks a phrase of no one category, as a particle."""
    for feature, value in synsem.arcs.items():
        if value.type.endswith("_rel") and _is_narrow(geometry, feature, value.type):
            yield Marker("key", value.type, (feature,))
            return


def selected_markers(geometry: Geometry, synsem: Vertex, index: Vertex | None) -> Iterator[Marker]:
    """What a word asks of the form of a phrase that it selects."""
    yield from head_markers(geometry, synsem)
    head = synsem.at(geometry.head) or Vertex("", {})
    if (predicative := head.arcs.get("PRD")) and predicative.type == "+":
        yield Marker("predicative", "prd", (*geometry.head, "PRD"))
    keys: list[tuple[Path, Vertex]] = [((feature,), key) for feature, key in synsem.arcs.items()]
    keys += [((*geometry.head, *path), key) for path, key in _values(head, _PROPERTY_DEPTH)]
    for path, key in keys:
        if found := _SURFACE_PREDICATE.match(key.type):
            yield Marker("word", found[1].replace("+", " "), path)
            break
    if index and geometry.is_a(index.type, _EXPLETIVE):
        yield Marker("expletive", index.type, ())
    if index and (force := index.arcs.get("SF")) and _is_leaf(geometry, force.type):
        yield Marker("force", force.type, ())


def index_properties(geometry: Geometry, index: Vertex | None) -> dict[str, str]:
    """Tense, person, number and the like, where the type fixes them."""
    return {
        path[-1]: value.type
        for path, value in (_values(index, _PROPERTY_DEPTH) if index else ())
        if value.type not in ("+", "-")
        and not is_literal(value.type)
        and path[-1] not in ("SORT", "INSTLOC")
        and not path[-1].startswith("--")
        and _is_narrow(geometry, path[-1], value.type)
    }


def _values(vertex: Vertex, depth: int) -> Iterator[tuple[Path, Vertex]]:
    """The atomic values down to a depth."""
    for feature, value in vertex.arcs.items():
        if not value.arcs:
            yield (feature,), value
        elif depth > 1:
            yield from (((feature, *path), each) for path, each in _values(value, depth - 1))


def _is_leaf(geometry: Geometry, type_: str) -> bool:
    return geometry.hierarchy.children.get(type_) == []


def _is_narrow(geometry: Geometry, feature: str, type_: str) -> bool:
    """Whether a value rules out enough to be worth a mention: `acc` does, `real-case` does not."""
    default, hierarchy = geometry.default(feature), geometry.hierarchy
    if type_ == default or hierarchy.is_bound(type_) or hierarchy.is_bound(default):
        return False
    if is_literal(type_) or is_literal(default):
        return type_.startswith('"')
    own = geometry.leaves(type_)
    return own == 1 or 2 * own <= geometry.leaves(default)
