"""The lines of a matrix as linguists write one: lists in angle brackets, and no mere defaults."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from lextypes.descriptions.categories import Categories
from lextypes.descriptions.frames import Argument
from lextypes.descriptions.geometry import MOD, Geometry
from lextypes.descriptions.markers import selected_markers
from lextypes.descriptions.rule_effects import is_marked_optional
from lextypes.structures.avm import AvmRow
from lextypes.structures.graph import Vertex
from lextypes.structures.lists import FIRST, LIST, REST
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path

_MEMBERS_NAMED = 12


@dataclass(frozen=True, slots=True)
class Line:
    row: AvmRow
    depth: int
    """How many brackets stand around it, less the outermost."""
    position: int = 0
    """Of a member of a list, counted from 1."""
    notation: str = ""
    """Of a list, `⟨ NP, PP ⟩`. Of a member, its category."""


def main_lists(geometry: Geometry) -> list[Path]:
    """The lists of a sign whose members a reader looks for there, whatever else shares them."""
    paths = [
        *map(geometry.path_of, (*geometry.valence_lists, MOD)),
        (*geometry.content, "RELS", LIST),
    ]
    return [(*geometry.synsem, *path) for path in paths]


def without_defaults(
    geometry: Geometry, rows: Sequence[AvmRow], wanted: Collection[Path]
) -> list[AvmRow]:
    """Leaves out each unshared value that is its feature's default and holds only such values."""
    kept, needed = [], set()
    for row in reversed(rows):
        feature = row.path[-1]
        is_default = row.type == geometry.default(feature) and feature not in (FIRST, REST)
        if not is_default or row.tag or row.path in needed or row.path in wanted:
            kept.append(row)
            needed.add(row.path[:-1])
    return kept[::-1]


def outline(categories: Categories, rows: Sequence[AvmRow]) -> Iterator[Line]:
    """The rows in their order, with the members of each list side by side and not nested."""
    below: dict[Path, dict[str, AvmRow]] = defaultdict(dict)
    for row in rows:
        below[row.path[:-1]][row.path[-1]] = row
    geometry, root = categories.geometry, _graph_of(rows)
    waiting = [(row, root, 0, 0) for row in reversed(below[()].values())]
    while waiting:
        row, holder, depth, position = waiting.pop()
        vertex = holder.arcs[row.path[-1]]
        notation = _list_notation(categories, vertex)
        notation = notation or (_name(categories, vertex) if position else "")
        yield Line(row, depth, position, notation if notation != row.type else "")
        inner = _inner_rows(geometry, below, row, vertex)
        waiting += reversed([(own, cell, depth + 1, number) for own, cell, number in inner])


def _graph_of(rows: Sequence[AvmRow]) -> Vertex:
    vertices = {row.path: Vertex(row.type, {}) for row in rows if row.same_as is None}
    vertices[()] = Vertex("", {})
    for row in rows:
        vertices[row.path[:-1]].arcs[row.path[-1]] = vertices[row.same_as or row.path]
    return vertices[()]


def _inner_rows(
    geometry: Geometry, below: dict[Path, dict[str, AvmRow]], row: AvmRow, cell: Vertex
) -> Iterator[tuple[AvmRow, Vertex, int]]:
    """Each with the vertex that has its feature, and its position if it is a member.

    The rest of a list keeps its own row if it is shared, open, or has features of its own.
    """
    own, position = below.get(row.path, {}), 1
    others = [(each, cell, 0) for feature, each in own.items() if feature not in (FIRST, REST)]
    if not (FIRST in own and REST in own):
        yield from ((each, cell, 0) for each in own.values())
        return
    while True:
        yield own[FIRST], cell, position
        rest, position = own[REST], position + 1
        following = below.get(rest.path, {})
        if rest.tag or following.keys() != {FIRST, REST}:
            break
        own, cell = following, cell.arcs[REST]
    if rest.tag or following or not geometry.chain(cell.arcs[REST]).complete:
        yield rest, cell, 0
    yield from others


def _list_notation(categories: Categories, vertex: Vertex) -> str:
    """Empty for what is no list, and for a list of which nothing is known."""
    chain = categories.geometry.chain(vertex)
    if not (chain.members or chain.complete):
        return ""
    names = [_name(categories, member) for member in chain.members[:_MEMBERS_NAMED]]
    if more := len(chain.members) - len(names):
        names.append(f"+{more}")
    names += [] if chain.complete else ["…"]
    return f"⟨ {', '.join(names)} ⟩" if names else "⟨ ⟩"


def _name(categories: Categories, member: Vertex) -> str:
    """The category of a sign or a synsem, the predicate of a relation, or else the type."""
    geometry = categories.geometry
    synsem = geometry.synsem_of(member)
    category = categories.of_phrase(synsem)
    if not category.is_any:
        markers = selected_markers(geometry, synsem, geometry.hook(synsem, "INDEX"))
        details = tuple(dict.fromkeys(marker.value for marker in markers))
        return str(Argument(category.notation, is_marked_optional(synsem), details))
    predicate = member.arcs.get("PRED")
    is_named = predicate and predicate.type != geometry.default("PRED")
    return spell_type(predicate.type if predicate and is_named else member.type)
