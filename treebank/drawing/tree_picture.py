"""A derivation or a phrase structure tree as SVG."""

from collections import Counter
from collections.abc import Sequence

from treebank.drawing.branches import Branch
from treebank.drawing.svg import MARGIN, Label, Picture, element, group, path, rectangle, tooltip
from treebank.drawing.tree_layout import Placed, lay_out

_ROW = 40
_LINE = 18
_PADDING = 4
_TRIANGLE = 14
_HANDLE = 9
_OPENER = 11


def draw_tree(tree: Sequence[Branch], fold_label: str = "") -> Picture:
    """With a `fold_label`, which says what they do, branching nodes get handles that fold them."""
    placed = lay_out(tree, _PADDING + _OPENER * any(branch.opens for branch in tree))
    arities = Counter(branch.parent for branch in tree)
    edges: list[str | float] = []
    head_edges: list[str | float] = []
    nodes = []
    for number, node in placed.items():
        if mother := placed.get(node.branch.parent):
            own = head_edges if node.branch.is_head else edges
            own += ["M", _x(mother), _top(mother) + _LINE, "L", _x(node), _top(node)]
        nodes.append(_node(node))
        if fold_label and (arities[number] > 1 or node.branch.folded):
            nodes.append(_handle(node, fold_label))
    return Picture(
        max(_x(node) + node.width / 2 for node in placed.values()) + MARGIN,
        max(_top(node) + _height(node) for node in placed.values()) + MARGIN,
        path(*edges) + (path(*head_edges, kind="head") if head_edges else "") + "".join(nodes),
    )


def _x(node: Placed) -> float:
    return MARGIN + node.x


def _top(node: Placed) -> float:
    return MARGIN + node.row * _ROW


def _height(node: Placed) -> float:
    return len(node.branch.lines) * _LINE + node.branch.folded * _TRIANGLE


def _node(node: Placed) -> str:
    branch, x, top, half = node.branch, _x(node), _top(node), node.width / 2
    note = branch.fault or branch.production
    parts = [tooltip(note), rectangle(x - half, top, node.width, _height(node))]
    for index, line in enumerate(branch.lines):
        baseline = top + (index + 1) * _LINE - 4 + (_TRIANGLE if index and branch.folded else 0)
        parts.append(line.at(x, baseline, centred=True))
    if branch.folded:
        base = top + _LINE + _TRIANGLE
        parts.append(path("M", x, top + _LINE, "L", x - half, base, "H", x + half, "Z"))
    if branch.opens:
        parts.append(_opener(branch.opens, x + branch.lines[0].width / 2, top))
    kind = "node" + " leaf" * node.is_leaf + " marked" * branch.marked
    return group("".join(parts), branch.span, kind + " faulty" * bool(branch.fault))


def _opener(label: Label, left: float, top: float) -> str:
    """A pair of square brackets after the node's name."""
    brackets = path("M", left + 6, top + 5, "h-2.5v9h2.5m3 0h2.5v-9h-2.5")
    content = tooltip(label.text) + rectangle(left + 1, top, 14, _LINE) + brackets
    return element("a", {"class": label.kind, "href": label.link, "rel": "nofollow"}, content)


def _handle(node: Placed, label: str) -> str:
    x, y = _x(node), _top(node) + _LINE + _HANDLE - 2
    cross = ("M", x, y - 3, "v", 6) if node.branch.folded else ()
    reach = element("circle", {"class": "reach", "cx": x, "cy": y, "r": _HANDLE})
    knob = element("circle", {"cx": x, "cy": y, "r": 5.5})
    attributes: dict[str, object] = {
        "class": "fold",
        "data-fold": node.branch.number,
        "role": "button",
        "tabindex": 0,
        "aria-label": f"{label}: {node.branch.lines[0].text}",
        "aria-expanded": "false" if node.branch.folded else "true",
    }
    return element("g", attributes, reach + knob + path("M", x - 3, y, "h", 6, *cross))
