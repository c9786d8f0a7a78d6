"""A forest: nodes that have several ways of being built, and share their daughters."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import product

from parsing.chart.edges import Edge
from parsing.grammar import CompiledGrammar
from parsing.lexical.items import LexicalItem
from parsing.limits import Budget
from parsing.rules import Rule

_EXPANSION_BYTES = 80


@dataclass(slots=True, eq=False)
class Node:
    """An entry or a rule over a span. No node is its own descendant.

    A forest is built from restricted signs, so a few of its trees may not unify in full.
    """

    name: str
    type: str
    """The lexical type of an entry, or the type of a rule."""
    start: int
    end: int
    """Vertices of the lattice."""
    cfrom: int
    cto: int
    """Characters of the text."""
    expansions: list[tuple["Node", ...]] = field(repr=False)
    """Each sequence of daughters that it can have. An entry has one, which is empty."""
    rule: Rule | None = field(default=None, repr=False)
    """None for an entry."""
    item: LexicalItem | None = field(default=None, repr=False)
    """For an entry or a lexical rule, which has just one expansion."""


class ForestBuilder:
    """Makes a node for each rule among the edges that are packed together."""

    def __init__(self, grammar: CompiledGrammar, budget: Budget) -> None:
        self._grammar = grammar
        self._budget = budget
        self._nodes: dict[Edge, list[Node]] = {}
        self._words: dict[int, Node] = {}

    def nodes(self, host: Edge) -> list[Node]:
        if host not in self._nodes:
            words = []
            phrases: dict[Rule, Node] = {}
            for edge in (host, *host.packed):
                if edge.item:
                    words.append(self._word(edge.item))
                elif edge.rule:
                    self._add_phrase(phrases, edge.rule, edge)
            self._nodes[host] = [*words, *phrases.values()]
        return self._nodes[host]

    def _add_phrase(self, phrases: dict[Rule, Node], rule: Rule, edge: Edge) -> None:
        expansions = list(product(*[self.nodes(daughter) for daughter in edge.daughters]))
        self._budget.spend(_EXPANSION_BYTES * len(expansions))
        if rule in phrases:
            phrases[rule].expansions += expansions
        else:
            characters = expansions[0][0].cfrom, expansions[0][-1].cto
            phrases[rule] = Node(
                rule.name, rule.type, edge.start, edge.end, *characters, expansions, rule
            )

    def _word(self, item: LexicalItem) -> Node:
        if id(item) not in self._words:
            type_ = self._grammar.kernel.view(item.structure).type
            if item.daughter:
                below, rule = self._word(item.daughter), self._grammar.rules[item.name]
                place = item.start, item.end, below.cfrom, below.cto
                node = Node(item.name, type_, *place, [(below,)], rule, item)
            else:
                place = item.start, item.end, item.tokens[0].cfrom, item.tokens[-1].cto
                node = Node(item.name, type_, *place, [()], None, item)
            self._words[id(item)] = node
        return self._words[id(item)]


def bottom_up(tops: Iterable[Node]) -> list[Node]:
    """The tops and every node below them, each after all of its daughters."""
    found: dict[Node, None] = {}

    def visit(node: Node) -> None:
        for daughters in node.expansions:
            for daughter in daughters:
                if daughter not in found:
                    visit(daughter)
        found[node] = None

    for top in tops:
        visit(top)
    return list(found)
