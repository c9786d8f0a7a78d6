"""Where the boxes and lines go in a picture of all the supertypes of one type, left to right."""

from collections.abc import Mapping, Sequence
from statistics import fmean

from lextypes.hierarchy_layout import FONT_SIZE, Box, HierarchyPicture
from lextypes.text_width import text_width

_BOX_ROW = 32
_LANE_ROW = 8
_GAP = 36
_PADDING = 9
_MARGIN = 18
_MOST_COLUMNS = 64


def draw_supertypes(name: str, parents: Mapping[str, Sequence[str]]) -> HierarchyPicture:
    """A line that skips a column has a lane of its own there, so it passes behind no box."""
    distance = _distances(name, parents)
    children: dict[str, list[str]] = {each: [] for each in distance}
    for child in distance:
        for parent in parents.get(child, ()):
            if distance.get(parent, 0) > distance[child]:
                children[parent].append(child)
    columns = _columns(distance, children)
    heights = [sum(_row(distance[each] == at) for each in own) for at, own in enumerate(columns)]
    height = max(heights)

    boxes: dict[str, Box] = {}
    lines: list[str] = []
    leaving: dict[str, float] = {}
    x = float(_MARGIN)
    for at, column in reversed(list(enumerate(columns))):
        own = [each for each in column if distance[each] == at]
        width = round(max(text_width(each, FONT_SIZE) for each in own)) + 2 * _PADDING
        y = (height - heights[at]) / 2
        middles = {}
        for each in column:
            middles[each] = y + _row(each in own) / 2
            y += _row(each in own)
        for parent, start in leaving.items():
            lines += [_bend(x, start, middles[c]) for c in children[parent] if c in own]
            if parent in middles:
                lines.append(f"{_bend(x, start, middles[parent])}h{width}")
        for each in own:
            more = any(parent not in distance for parent in parents.get(each, ()))
            boxes[each] = Box(each, x, middles[each], width, more, False)
        leaving, x = middles, x + width + _GAP
    return HierarchyPicture(x - _GAP + _MARGIN, height, list(boxes.values()), lines, 0)


def _distances(name: str, parents: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """The longest way up to each supertype, numbered without gaps. A cycle is cut at the limit."""
    distance, level = {name: 0}, [name]
    for step in range(1, _MOST_COLUMNS):
        above = (parent for each in level for parent in parents.get(each, ()) if parent != name)
        level = list(dict.fromkeys(above))
        distance.update(dict.fromkeys(level, step))
    ranks = {step: rank for rank, step in enumerate(sorted(set(distance.values())))}
    return {each: ranks[step] for each, step in distance.items()}


def _columns(distance: dict[str, int], children: dict[str, list[str]]) -> list[list[str]]:
    """From the type outwards: its boxes and lanes, each level with what it leads to."""
    columns = [[each for each, steps in distance.items() if not steps]]
    for at in range(1, max(distance.values()) + 1):
        rows = {each: row for row, each in enumerate(columns[-1])}
        places = {}
        for each in (each for each, steps in distance.items() if steps >= at):
            targets = [each, *(child for child in children[each] if distance[child] == at - 1)]
            if known := [rows[target] for target in targets if target in rows]:
                places[each] = fmean(known)
            elif distance[each] == at:
                places[each] = len(rows)
        columns.append(sorted(places, key=places.__getitem__))
    return columns


def _row(is_box: bool) -> int:
    return _BOX_ROW if is_box else _LANE_ROW


def _bend(x: float, start: float, end: float) -> str:
    """A curve across the gap to the left of the column at `x`."""
    middle = x - _GAP / 2
    return f"M{x - _GAP:g} {start:g}C{middle:g} {start:g} {middle:g} {end:g} {x:g} {end:g}"
