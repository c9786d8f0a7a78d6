"""The edges of a chart."""

from dataclasses import dataclass, field

from lextypes.structures.nodes import Path
from parsing.chart.slots import Slot
from parsing.kernel import Cells, Dag
from parsing.lexical.items import LexicalItem
from parsing.rules import Rule


@dataclass(slots=True, eq=False, repr=False)
class Edge:
    """A passive edge: a word, or a phrase that has all of its daughters."""

    start: int
    end: int
    sign: Dag
    """Restricted, as `slots` explains."""
    kind: int
    types: Cells
    """For the quick check."""
    rule: Rule | None = None
    daughters: tuple["Edge", ...] = ()
    item: LexicalItem | None = None
    packed: list["Edge"] = field(default_factory=list)
    """The edges that this one subsumes, and stands for wherever it is a daughter."""
    is_packed: bool = False
    is_used: bool = False
    """Whether rules have been tried on it."""


@dataclass(slots=True, eq=False, repr=False)
class ActiveEdge:
    """A rule that has some of its daughters.

    It keeps no structure. Most are never completed, and to unify their daughters again for those
    that are costs less than to copy them all.
    """

    start: int
    end: int
    slot: Slot
    """The next one to fill."""
    daughters: tuple[Edge, ...] = ()
    guests: tuple[tuple[Path, Dag], ...] = ()
    """The sign of each daughter, with its path in the rule."""
