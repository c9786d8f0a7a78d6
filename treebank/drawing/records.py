"""Semantic structures as they are drawn, apart from the library that reads them."""

from dataclasses import dataclass

from treebank.highlights import Span


@dataclass(frozen=True, slots=True)
class Predication:
    predicate: str
    constant: str
    span: Span | None
    """Its characters in the sentence, where the profile says."""
    id: str
    """Its intrinsic variable in an MRS, and its node's name in a graph."""
    values: dict[str, str]
    """Its label and arguments in an MRS, and its properties in a graph."""

    @property
    def argument(self) -> str:
        """The constant as it is written after the predicate."""
        return f'("{self.constant}")' if self.constant else ""


@dataclass(frozen=True, slots=True)
class Constraint:
    left: str
    relation: str
    right: str


@dataclass(frozen=True, slots=True)
class Bag:
    """An MRS."""

    hook: dict[str, str]
    relations: tuple[Predication, ...]
    handle_constraints: tuple[Constraint, ...]
    individual_constraints: tuple[Constraint, ...]
    properties: dict[str, dict[str, str]]


@dataclass(frozen=True, slots=True)
class Arc:
    start: int
    end: int
    """Places in the graph's nodes."""
    label: str


@dataclass(frozen=True, slots=True)
class Graph:
    """A DMRS or an EDS."""

    nodes: tuple[Predication, ...]
    arcs: tuple[Arc, ...]
    top: int | None
