"""Where the nodes of a tree stand: subtrees are pushed together until their outlines meet."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from treebank.drawing.branches import Branch

_GAP = 14
# However subtrees tuck under one another, the words must still read from left to right.
_WORD_STEP = 28


@dataclass(frozen=True, slots=True)
class Placed:
    branch: Branch
    x: float
    """Of its middle. The tree's left edge is at 0."""
    row: int
    width: float
    is_leaf: bool


@dataclass(slots=True)
class _Outline:
    """A subtree's edges in each row from its top down, and its outermost leaves."""

    lefts: list[float]
    rights: list[float]
    first_leaf: float = 0.0
    last_leaf: float = 0.0

    def take_in(self, other: "_Outline") -> float:
        """Sets the other subtree as close on the right as it fits, and gives where that is."""
        rows = zip(self.rights, other.lefts, strict=False)
        shift = max(right + _GAP - left for right, left in rows)
        shift = max(shift, self.last_leaf + _WORD_STEP - other.first_leaf)
        self.lefts += [left + shift for left in other.lefts[len(self.lefts) :]]
        self.rights[: len(other.rights)] = [right + shift for right in other.rights]
        self.last_leaf = other.last_leaf + shift
        return shift

    def under(self, middle: float, width: float) -> "_Outline":
        """The outline with a mother on top, measured from her middle."""
        return _Outline(
            [-width / 2, *(left - middle for left in self.lefts)],
            [width / 2, *(right - middle for right in self.rights)],
            self.first_leaf - middle,
            self.last_leaf - middle,
        )


def lay_out(tree: Sequence[Branch], padding: float) -> dict[int, Placed]:
    """Each node by its number, in preorder. A leaf has several lines, and takes two rows."""
    daughters: dict[int, list[int]] = defaultdict(list)
    for branch in tree:
        daughters[branch.parent].append(branch.number)
    widths = {b.number: max(line.width for line in b.lines) + 2 * padding for b in tree}
    outlines: dict[int, _Outline] = {}
    offsets: dict[int, float] = {}
    for branch in reversed(tree):
        width, below = widths[branch.number], daughters[branch.number]
        if not below:
            outlines[branch.number] = _Outline([-width / 2] * 2, [width / 2] * 2)
            continue
        outline = outlines.pop(below[0])
        shifts = [0.0, *(outline.take_in(outlines.pop(number)) for number in below[1:])]
        middle = shifts[-1] / 2
        offsets.update(zip(below, (shift - middle for shift in shifts), strict=True))
        outlines[branch.number] = outline.under(middle, width)
    placed: dict[int, Placed] = {}
    for branch in tree:
        number, mother = branch.number, placed.get(branch.parent)
        x = mother.x + offsets[number] if mother else -min(outlines[number].lefts)
        row = mother.row + 1 if mother else 0
        placed[number] = Placed(branch, x, row, widths[number], not daughters[number])
    return placed
