"""A DMRS or an EDS as SVG: predicates in a row over their words, and labelled arcs above."""

from collections import defaultdict
from dataclasses import dataclass

from treebank.drawing.mrs_picture import describe
from treebank.drawing.records import Arc, Graph, Predication
from treebank.drawing.svg import (
    MARGIN,
    Label,
    Links,
    Picture,
    element,
    group,
    path,
    rectangle,
    shortened,
    tooltip,
)

_LEVEL = 20
_LINE = 18
_GAP = 14
_PADDING = 5
_PORT = 10
_CORNER = 5
_LONGEST_PHRASE = 15


@dataclass(frozen=True, slots=True)
class _Route:
    arc: Arc
    start: float
    end: float
    level: int


def draw_graph(graph: Graph, text: str, links: Links, language: str) -> Picture:
    lines = [_lines(node, text, links, language) for node in graph.nodes]
    if graph.top is not None:
        lines[graph.top].append(Label("TOP", "role"))
    ports = _ports(graph)
    middles, widths, x = [], [], float(MARGIN)
    for place, labels in enumerate(lines):
        width = max(len(ports[place]) * _PORT, *(label.width for label in labels)) + 2 * _PADDING
        middles.append(x + width / 2)
        widths.append(width)
        x += width + _GAP
    routes = _routes(graph, ports, middles)
    base = MARGIN + max((route.level for route in routes), default=0) * _LEVEL + _PADDING
    parts = [_arc(route, graph, base) for route in routes]
    for place, node in enumerate(graph.nodes):
        middle, width = middles[place], widths[place]
        about = tooltip(describe(node.values))
        box = rectangle(middle - width / 2, base, width, _LINE + 4, "box")
        labels_at = (
            label.at(middle, base + (row + 1) * _LINE - 3 + 4 * bool(row), centred=True)
            for row, label in enumerate(lines[place])
        )
        kind = "node top" if place == graph.top else "node"
        parts.append(group(about + box + "".join(labels_at), node.span, kind, node.id))
    height = base + max(map(len, lines), default=0) * _LINE + 4 + MARGIN
    return Picture(max(x - _GAP, MARGIN) + MARGIN, height, "".join(parts))


def _lines(node: Predication, text: str, links: Links, language: str) -> list[Label]:
    link = links("predicate", node.predicate)
    lines = [Label(node.predicate + node.argument, "predicate", link)]
    if node.span:
        words = shortened(text[node.span.start : node.span.end], _LONGEST_PHRASE)
        lines.append(Label(words, "note", language=language))
    return lines


def _ports(graph: Graph) -> dict[int, list[tuple[int, bool]]]:
    """For each node, the arcs that meet it (and whether they end there), so that none cross."""
    meeting = defaultdict(list)
    for number, arc in enumerate(graph.arcs):
        for here, there, is_end in ((arc.start, arc.end, False), (arc.end, arc.start, True)):
            order = (there > here, -there, -number if there > here else number)
            meeting[here].append((order, (number, is_end)))
    return defaultdict(list, {n: [port for _, port in sorted(at)] for n, at in meeting.items()})


def _routes(
    graph: Graph, ports: dict[int, list[tuple[int, bool]]], middles: list[float]
) -> list[_Route]:
    """Short arcs first, each just above those that it or its label would run into."""
    xs = {
        port: middles[place] + (index - (len(at) - 1) / 2) * _PORT
        for place, at in ports.items()
        for index, port in enumerate(at)
    }
    ends = [(xs[number, False], xs[number, True], arc) for number, arc in enumerate(graph.arcs)]
    taken: list[tuple[float, float, int]] = []
    routes = []
    for start, end, arc in sorted(ends, key=lambda each: abs(each[0] - each[1])):
        middle = (start + end) / 2
        half = max(abs(end - start), Label(arc.label, "role").width) / 2
        left, right = middle - half, middle + half
        level = 1 + max((at for a, b, at in taken if a < right and left < b), default=0)
        taken.append((left, right, level))
        routes.append(_Route(arc, start, end, level))
    return routes


def _arc(route: _Route, graph: Graph, base: float) -> str:
    start, end, y = route.start, route.end, base - route.level * _LEVEL + 4
    turn = _CORNER if end > start else -_CORNER
    up = ("M", start, base, "V", y + _CORNER, "q", 0, -_CORNER, turn, -_CORNER)
    down = ("H", end - turn, "q", turn, 0, turn, _CORNER, "V", base)
    line = path(*up, *down, kind="equal" if route.arc.label.endswith("/EQ") else "")
    head = path("M", end, base, "l", -3, -6, "h", 6, "Z", kind="arrow")
    label = Label(route.arc.label, "role").at((start + end) / 2, y - 3, centred=True)
    joined = f"{graph.nodes[route.arc.start].id} {graph.nodes[route.arc.end].id}"
    return element("g", {"class": "arc", "data-joins": joined}, line + head + label)
