"""Which rows of a matrix a page shows, and which of them start unfolded."""

from collections.abc import Collection
from dataclasses import dataclass

from lextypedb.reference.descriptions.categories import categories_of
from lextypedb.reference.structures.expanded import main_paths, with_ways
from lextypes.descriptions.outline import without_defaults
from lextypes.models import Snapshot
from lextypes.structures.avm import AvmRow
from lextypes.structures.lists import REST
from lextypes.structures.nodes import Path


@dataclass(frozen=True, slots=True)
class Layout:
    rows: list[AvmRow]
    opened: set[Path]
    pointed: Path
    """The row that a link asked for, or empty."""


def lay_out(
    snapshot: Snapshot, rows: list[AvmRow], fold: str, shaded: Collection[Path], at: Path = ()
) -> Layout:
    """`fold` is `all` or `none`. Otherwise the main parts are open, and defaults are left out."""
    pointed = _row_at(rows, at)
    if fold:
        wanted = [row.path for row in rows] if fold == "all" else [pointed]
        return Layout(rows, with_ways(wanted), pointed)
    rows = without_defaults(categories_of(snapshot).geometry, rows, {*shaded, pointed})
    valency = snapshot.settings.valency_path
    wanted = [pointed, *main_paths(snapshot), *(path[:-1] for path in shaded)]
    wanted += [row.path for row in rows if row.path[:-1] == valency]
    return Layout(rows, with_ways(wanted), pointed)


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
    # The rest of a list seldom has a line of its own.
    while reached[-1:] == (REST,):
        reached = reached[:-1]
    return reached
