"""Why a phrase does not fit a rule or a root: two values that clash, and who wrote each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lextypedb.reference.parse.clashing_nodes import Found, clashing_nodes
from lextypes.source import Declaration
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import unfold
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path
from lextypes.structures.provenance import Contributor, Provenance
from lextypes.structures.signs import unify_at

if TYPE_CHECKING:
    from parsing.forest.unpacking import Tree
    from parsing.grammar import CompiledGrammar
    from parsing.kernel import Dag

_MOST_SOURCES = 4


@dataclass(frozen=True, slots=True)
class Source:
    """A line of TDL, and the entry, rule or root through which it reaches the value."""

    contributor: Contributor
    kind: str
    name: str


@dataclass(frozen=True, slots=True)
class Value:
    type: str
    path: Path
    """From the top of the phrase if it is the phrase's own, else from that of the rule or root."""
    is_own: bool
    bound: str = ""
    """The type that demands it, if that arises only in this unification. The path starts there."""
    sources: tuple[Source, ...] = ()


@dataclass(frozen=True, slots=True)
class Clash:
    daughter: int
    """Which of the phrases does not fit, from 0."""
    values: tuple[Value, ...]
    """Two, or none if the cause is of another kind."""
    cause: str = ""

    @property
    def cells(self) -> tuple[int, str, str, str]:
        """For a table: the daughter, counted from 1, the path and the two types."""
        if not self.values:
            return self.daughter + 1, "", self.cause, ""
        first, second = self.values
        return self.daughter + 1, ".".join(second.path), first.type, second.type


@dataclass(frozen=True, slots=True)
class Host:
    """An entry, rule, root or type, with the phrases that have gone into it."""

    kind: str
    name: str
    dag: Dag
    guests: Sequence[tuple[Path, Tree]] = ()


class ClashFinder:
    def __init__(self, grammar: CompiledGrammar, entries: Mapping[str, Declaration]) -> None:
        """`entries` stand in for the lexicon's own."""
        self._grammar = grammar
        self._kernel = grammar.kernel
        self._entries = entries

    def clash(self, host: Host, traced: bool = True) -> Clash | None:
        """That of the first guest that does not fit; None if all of them do."""
        dag = host.dag
        for place, (path, tree) in enumerate(host.guests):
            if (further := self._kernel.unify(dag, tree.sign, path)) is not None:
                dag = further
                continue
            before = Host(host.kind, host.name, host.dag, host.guests[:place])
            values = tuple(
                Value(
                    spell_type(each.node.type),
                    each.path,
                    each.is_guest,
                    spell_type(each.bound),
                    self._sources(_host_of(tree) if each.is_guest else before, each)
                    if traced
                    else (),
                )
                for each in clashing_nodes(self._kernel, dag, path, tree.sign)
            )
            return Clash(place, values, "" if values else self._cause(dag, path, tree.sign))
        return None

    def _cause(self, host: Dag, at: Path, sign: Dag) -> str:
        """Where no two values clash, as with a cycle."""
        system = self._grammar.sources.system
        whole, part = map(self._kernel.to_structure, (host, sign))
        try:
            unify_at(system, whole, at, part) if at else system.unify(whole, part)
        except UnificationError as error:
            return error.failure.cause()
        return ""

    def _sources(self, host: Host, found: Found) -> tuple[Source, ...]:
        if found.constraint is not None:
            bound = Host("type", found.bound, found.constraint)
            sources = self._written(bound, bound.dag, found.path)
        else:
            sources = self._trace(host, found.path)
        return tuple(dict.fromkeys(sources))[:_MOST_SOURCES]

    def _trace(self, host: Host, path: Path) -> Iterator[Source]:
        """Follows a value down through coreferences, to the rule or entry that first had it."""
        whole = self._kernel.unify_all(host.dag, [(at, tree.sign) for at, tree in host.guests])
        if whole is None or not (value := (top := self._kernel.view(whole)).at(path)):
            return
        said: dict[str, tuple[Tree | None, Path]] = {}
        parts = [((), None, host.dag), *((at, tree, tree.sign) for at, tree in host.guests)]
        for at, tree, dag in parts:
            for inner, node in self._kernel.view(dag).walk():
                if top.at(at + inner) == value:
                    said.setdefault(node.type, (tree, inner))
        glb = self._kernel.glb
        narrowest = [a for a in said if not any(a != b and glb(a, b) == b for b in said)]
        bound: str | None = value.type
        for place, type_ in enumerate(narrowest):
            bound = glb(bound, type_) if place and bound else type_
        if not narrowest or bound != value.type:
            # No part says it: it is demanded by a type that the parts' types have unified to.
            yield from self._written(host, whole, path)
            return
        for tree, inner in map(said.__getitem__, narrowest):
            yield from (
                self._trace(_host_of(tree), inner) if tree else self._written(host, host.dag, inner)
            )

    def _written(self, host: Host, dag: Dag, path: Path) -> Iterator[Source]:
        system = self._grammar.sources.system
        root = unfold(system, self._kernel.to_structure(dag))
        if vertex := root.at(path):
            for who in Provenance(system, root, self._declaration(host)).of_value(vertex):
                yield Source(who, host.kind, host.name)

    def _declaration(self, host: Host) -> Declaration | None:
        sources, name = self._grammar.sources, host.name
        if host.kind == "rule":
            return sources.instances("rule").get(name) or sources.instances("lex-rule").get(name)
        if host.kind == "instance":
            return sources.roots[name]
        if host.kind == "type":
            return None
        entry = sources.entry(name)
        return self._entries.get(name) or (entry.declaration if entry else None)


def _host_of(tree: Tree) -> Host:
    if rule := tree.node.rule:
        return Host("rule", rule.name, rule.dag, list(zip(rule.paths, tree.daughters, strict=True)))
    return Host("entry", tree.node.name, tree.sign)
