"""Which lines of a matrix a page shows, and which of them start unfolded."""

from dataclasses import dataclass

from lextypedb.reference.descriptions.categories import categories_of
from lextypedb.reference.structures.expanded import Expanded, is_own, paths_to_open, with_ways
from lextypes.descriptions.outline import Line, outline, without_defaults
from lextypes.expansion import structure_of, type_system_of
from lextypes.models import Snapshot
from lextypes.structures.avm import AvmRow
from lextypes.structures.graph import unfold
from lextypes.structures.nodes import Path
from wiki.subjects import Subject


@dataclass(frozen=True, slots=True)
class Layout:
    lines: list[Line]
    opened: set[Path]
    own: set[Path]
    """The rows that the definition itself contributes."""
    pointed: Path
    """The row that a link asked for, or empty."""
    defaults: int
    """How many rows were left out for saying nothing."""


def lay_out(snapshot: Snapshot, subject: Subject, found: Expanded, fold: str, at: Path) -> Layout:
    """`fold` is `all` or `none`. Otherwise the main parts are open, and defaults are left out."""
    if not found.rows:
        return Layout([], set(), set(), (), 0)
    categories, rows = categories_of(snapshot), found.rows
    own = {row.path for row in rows if is_own(subject, row)}
    pointed = _row_at(rows, at)
    if not fold:
        rows = without_defaults(categories.geometry, rows, own | {pointed})
    root = unfold(type_system_of(snapshot), structure_of(snapshot, subject))
    lines = list(outline(categories, root, rows))
    shown = {line.row.path for line in lines}
    while pointed and pointed not in shown:
        pointed = pointed[:-1]
    opened = shown if fold == "all" else with_ways([pointed])
    if not fold:
        lists = {path for path in shown if path[:-1] == snapshot.settings.valency_path}
        opened |= paths_to_open(snapshot, subject, rows) | lists
    return Layout(lines, opened, own, pointed, len(found.rows) - len(rows))


def _row_at(rows: list[AvmRow], path: Path) -> Path:
    """The row of the path's last feature, or of as much of the path as the structure has."""
    by_path = {row.path: row for row in rows}
    reached: Path = ()
    holder: Path = ()
    for feature in path:
        row = by_path.get((*holder, feature))
        if row is None:
            break
        reached, holder = row.path, row.same_as or row.path
    return reached
