"""Where the boxes and lines go in a picture of one type among its neighbours, left to right."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lextypes.text_width import text_width

FONT_SIZE = 12
_ROW = 32
_GAP = 36
_PADDING = 9
_MARGIN = 18
_MOST_IN_A_COLUMN = 14


@dataclass(frozen=True, slots=True)
class Box:
    name: str
    x: float
    y: float
    """Of its middle."""
    width: float
    more_above: bool
    """Whether it has supertypes that the picture leaves out."""
    more_below: bool


@dataclass(frozen=True, slots=True)
class HierarchyPicture:
    width: float
    height: float
    boxes: list[Box]
    lines: list[str]
    """SVG path data."""
    subtypes_left_out: int


def draw_hierarchy(
    name: str, parents: Mapping[str, Sequence[str]], children: Mapping[str, Sequence[str]]
) -> HierarchyPicture:
    """Four columns at the most: the type, its subtypes, and as many supertypes as then fit."""
    every_child = [child for child in children.get(name, ()) if child != name]
    below = every_child[:_MOST_IN_A_COLUMN]
    columns = _ancestor_columns(name, parents, 2 if below else 3, set(below))
    columns += [below] if below else []
    drawn = {each for column in columns for each in column}
    height = max(map(len, columns)) * _ROW

    boxes: dict[str, Box] = {}
    x = float(_MARGIN)
    for column in columns:
        width = round(max(text_width(each, FONT_SIZE) for each in column)) + 2 * _PADDING
        top = (height - (len(column) - 1) * _ROW) / 2
        for row, each in enumerate(column):
            above = each not in below and not drawn.issuperset(parents.get(each, ()))
            more = each in below and bool(children.get(each))
            boxes[each] = Box(each, x, top + row * _ROW, width, above, more)
        x += width + _GAP
    lines = [
        _line(boxes[parent], box)
        for box in boxes.values()
        for parent in parents.get(box.name, ())
        if parent in boxes and boxes[parent].x < box.x
    ]
    left_out = len(every_child) - len(below)
    return HierarchyPicture(x - _GAP + _MARGIN, height, list(boxes.values()), lines, left_out)


def _ancestor_columns(
    name: str, parents: Mapping[str, Sequence[str]], depth: int, taken: set[str]
) -> list[list[str]]:
    """Furthest first. A type stands as far away as it reaches, so that lines run one way."""
    columns = [[name]]
    for _ in range(depth):
        above = (parent for each in columns[0] for parent in parents.get(each, ()))
        column = [each for each in dict.fromkeys(above) if each != name and each not in taken]
        columns = [column, *([each for each in near if each not in column] for near in columns)]
    return [column for column in columns if column]


def _line(parent: Box, child: Box) -> str:
    start, end = parent.x + parent.width, child.x
    bend = end - _GAP / 2
    turn = end - _GAP
    return (
        f"M{start:g} {parent.y:g}H{turn:g}"
        f"C{bend:g} {parent.y:g} {bend:g} {child.y:g} {end:g} {child.y:g}"
    )
