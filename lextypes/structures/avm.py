"""An expanded structure as the rows of an attribute-value matrix."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from lextypes.source import Declaration
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.lists import FIRST, REST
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
    system: TypeSystem,
    structure: Structure,
    instance: Declaration | None = None,
    lists: Iterable[Path] = (),
) -> list[AvmRow]:
    """Every arc, depth first. A shared value is spelled out under its shortest path.

    But the `lists`, and their members, are spelled out where these paths lead.
    """
    root = unfold(system, structure)
    provenance = Provenance(system, root, instance)
    homes: dict[Vertex, Path] = {root: ()}
    arrivals: Counter[Vertex] = Counter()
    reserved = _arcs_of_lists(root, lists)
    reached = [root]
    for vertex in reached:
        for feature, below in vertex.arcs.items():
            arrivals[below] += 1
            if below not in homes and reserved.get(below, (vertex, feature)) == (vertex, feature):
                homes[below] = (*homes[vertex], feature)
                reached.append(below)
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


def _arcs_of_lists(root: Vertex, lists: Iterable[Path]) -> dict[Vertex, tuple[Vertex, str]]:
    """The arc that leads to each of their cells and members. The first list to have one gets it."""
    arcs: dict[Vertex, tuple[Vertex, str]] = {}
    for path in lists:
        holder, feature = root.at(path[:-1]), path[-1]
        while holder and (cell := holder.arcs.get(feature)):
            arcs.setdefault(cell, (holder, feature))
            if member := cell.arcs.get(FIRST):
                arcs.setdefault(member, (cell, FIRST))
            holder, feature = cell, REST
    return arcs
