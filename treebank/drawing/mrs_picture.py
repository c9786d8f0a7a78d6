"""An MRS as SVG: a box for each relation, set in rows like words in a paragraph."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from treebank.drawing.records import Bag, Constraint, Predication
from treebank.drawing.svg import MARGIN, Label, Links, Picture, group, rectangle, tooltip
from treebank.highlights import Span

_WIDTH = 900
_HEADINGS = 56
_LINE = 18
_PADDING = 6
_SPACE = 7.2


@dataclass(frozen=True, slots=True)
class _Block:
    width: float
    height: float
    draw: Callable[[float, float], str]
    """From its top left corner."""


def draw_mrs(bag: Bag, links: Links, language: str) -> Picture:
    blocks = _Blocks(bag, links, language)
    sections = [
        *((role, [blocks.variable(name)]) for role, name in bag.hook.items()),
        ("RELS", [blocks.relation(each) for each in bag.relations]),
        ("HCONS", [blocks.constraint(each) for each in bag.handle_constraints]),
        ("ICONS", [blocks.constraint(each) for each in bag.individual_constraints]),
        ("VARS", [blocks.properties(name) for name in bag.properties]),
    ]
    parts = []
    y = right = float(MARGIN)
    for heading, row in sections:
        if not row:
            continue
        parts.append(Label(heading, "role").at(MARGIN, y + _LINE - 5))
        gap = _SPACE * (1 if heading == "RELS" else 3)
        x, bottom = float(MARGIN + _HEADINGS), y
        for block in row:
            if x + block.width > _WIDTH and bottom > y:
                x, y = MARGIN + _HEADINGS, bottom + (gap if heading == "RELS" else 0)
            parts.append(block.draw(x, y))
            right, bottom = max(right, x + block.width), max(bottom, y + block.height)
            x += block.width + gap
        y = bottom + _PADDING
    return Picture(right + MARGIN, y + _PADDING, "".join(parts))


class _Blocks:
    def __init__(self, bag: Bag, links: Links, language: str) -> None:
        self._properties = bag.properties
        self._spans = _variable_spans(bag)
        self._links = links
        self._language = language

    def variable(self, name: str) -> _Block:
        label = Label(name, "variable")

        def draw(x: float, y: float) -> str:
            about = tooltip(describe(self._properties.get(name, {})))
            shape = rectangle(x - 2, y + 1, label.width + 4, _LINE - 2)
            return group(
                about + shape + label.at(x, y + _LINE - 5), self._spans.get(name), "node", name
            )

        return _Block(label.width, _LINE, draw)

    def constraint(self, constraint: Constraint) -> _Block:
        relation = _text(Label(constraint.relation, "note"))
        return _line([self.variable(constraint.left), relation, self.variable(constraint.right)])

    def properties(self, name: str) -> _Block:
        return _line([self.variable(name), _text(Label(describe(self._properties[name]), "role"))])

    def relation(self, relation: Predication) -> _Block:
        link = self._links("predicate", relation.predicate)
        title = _text(Label(relation.predicate, "predicate", link))
        values = {role: self.variable(name) for role, name in relation.values.items()}
        if relation.constant:
            constant = Label(f'"{relation.constant}"', "constant", language=self._language)
            values["CARG"] = _text(constant)
        column = max(Label(role, "role").width for role in values)
        lines = [title] + [
            _line([_text(Label(role, "role"), column), value]) for role, value in values.items()
        ]
        width = max(line.width for line in lines) + 2 * _PADDING
        height = len(lines) * _LINE + _PADDING

        def draw(x: float, y: float) -> str:
            rows = (
                line.draw(x + _PADDING, y + _PADDING / 2 + index * _LINE)
                for index, line in enumerate(lines)
            )
            return group(rectangle(x, y, width, height, "box") + "".join(rows), relation.span)

        return _Block(width, height, draw)


def describe(properties: Mapping[str, str]) -> str:
    return ", ".join(f"{feature} {value}" for feature, value in properties.items())


def _text(label: Label, width: float = 0) -> _Block:
    return _Block(width or label.width, _LINE, lambda x, y: label.at(x, y + _LINE - 5))


def _line(blocks: Sequence[_Block]) -> _Block:
    def draw(x: float, y: float) -> str:
        parts = []
        for block in blocks:
            parts.append(block.draw(x, y))
            x += block.width + _SPACE
        return "".join(parts)

    return _Block(sum(block.width + _SPACE for block in blocks) - _SPACE, _LINE, draw)


def _variable_spans(bag: Bag) -> dict[str, Span]:
    """The words of the relation that introduces a variable, or of all that a handle labels."""
    spans: dict[str, Span] = {}
    for relation in bag.relations:
        if span := relation.span:
            if "RSTR" not in relation.values:
                spans.setdefault(relation.id, span)
            before = spans.get(label := relation.values["LBL"], span)
            spans[label] = Span(min(before.start, span.start), max(before.end, span.end))
    for constraint in bag.handle_constraints:
        if constraint.right in spans:
            spans.setdefault(constraint.left, spans[constraint.right])
    return spans
