"""An expanded structure as the rows of an attribute-value matrix."""

from collections import Counter
from dataclasses import dataclass

from lextypes.source import Declaration
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.provenance import Contributor, Provenance
from lextypes.structures.system import TypeSystem


@dataclass(frozen=True, slots=True)
class AvmRow:
    """One feature with its value. The rows of the value's own features follow it."""

    path: Path
    type: str
    tag: int | None
    """The number of the coreference, if several paths lead to this value."""
    same_as: Path | None
    """The path under which a shared value is spelled out, if that is not this one."""
    contributors: tuple[Contributor, ...]
    """Who gave the value its type; in a row with `same_as`, who made the coreference."""


def avm_rows(
    system: TypeSystem, structure: Structure, instance: Declaration | None = None
) -> list[AvmRow]:
    """Every arc, depth first. A shared value is spelled out under its shortest path."""
    root = unfold(system, structure)
    provenance = Provenance(system, root, instance)
    homes: dict[Vertex, Path] = {root: ()}
    arrivals: Counter[Vertex] = Counter()
    for vertex in root.walk():
        for feature, below in vertex.arcs.items():
            homes.setdefault(below, (*homes[vertex], feature))
            arrivals[below] += 1
    tags: dict[Vertex, int] = {}
    rows = []
    waiting = [(root, feature) for feature in reversed(root.arcs)]
    while waiting:
        parent, feature = waiting.pop()
        vertex, path = parent.arcs[feature], (*homes[parent], feature)
        tag = tags.setdefault(vertex, len(tags) + 1) if arrivals[vertex] > 1 else None
        type_ = spell_type(vertex.type)
        if homes[vertex] == path:
            rows.append(AvmRow(path, type_, tag, None, provenance.of_value(vertex)))
            waiting += [(vertex, inner) for inner in reversed(vertex.arcs)]
        else:
            who = provenance.of_coreference(parent, feature)
            rows.append(AvmRow(path, type_, tag, homes[vertex], (who,) if who else ()))
    return rows
