"""Counting the readings of a forest without unpacking each of them."""

from collections import Counter
from itertools import product
from math import prod

from parsing.forest.nodes import Node, bottom_up
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.limits import Budget
from parsing.rules import Rule

_ENTRY_BYTES = 200


def count_trees(tops: list[Node]) -> int:
    """An upper bound, since it includes the trees that do not unify."""
    trees: dict[Node, int] = {}
    for node in bottom_up(tops):
        trees[node] = sum(prod([trees[each] for each in ds]) for ds in node.expansions)
    return sum(trees[top] for top in tops)


def count_by_signs(tops: list[Node], grammar: CompiledGrammar, budget: Budget) -> int:
    """A much closer bound: it is too high only by the trees that fail in a restricted feature.

    Trees that have the same restricted sign are counted together, and unified once.
    """
    signs = _Signs(grammar, budget)
    trees: dict[Node, Counter[int]] = {}
    spent = budget.bytes
    try:
        for node in bottom_up(tops):
            own = trees[node] = Counter()
            if node.item or not node.rule:
                own[signs.word(node)] = 1
                continue
            for daughters in node.expansions:
                for chosen in product(*[trees[each].items() for each in daughters]):
                    if mother := signs.mother(node.rule, tuple([sign for sign, _ in chosen])):
                        own[mother] += prod([number for _, number in chosen])
    finally:
        budget.bytes = spent
    rooted = (trees[top][s] for top in tops for s in trees[top] if grammar.root_of(signs.dags[s]))
    return sum(rooted)


class _Signs:
    """Restricted signs, numbered from 1 so that equal ones have the same number."""

    def __init__(self, grammar: CompiledGrammar, budget: Budget) -> None:
        self.dags: dict[int, Dag] = {}
        self._kernel = grammar.kernel
        self._restrictor = grammar.phrase_rules.restrictor
        self._budget = budget
        self._numbers: dict[bytes, int] = {}
        self._mothers: dict[tuple[Rule, tuple[int, ...]], int] = {}

    def word(self, node: Node) -> int:
        assert node.item
        return self._number(self._kernel.restrict(node.item.structure, self._restrictor))

    def mother(self, rule: Rule, daughters: tuple[int, ...]) -> int:
        """0 if the daughters do not fit."""
        known = (rule, daughters) in self._mothers
        self._budget.spend(0 if known else _ENTRY_BYTES)
        if not known:
            guests = zip(rule.paths, map(self.dags.__getitem__, daughters), strict=True)
            sign = self._kernel.unify_all(rule.dag, guests, (), self._restrictor)
            self._mothers[rule, daughters] = 0 if sign is None else self._number(sign)
        return self._mothers[rule, daughters]

    def _number(self, sign: Dag) -> int:
        number = self._numbers.setdefault(sign.tobytes(), len(self.dags) + 1)
        if number not in self.dags:
            self.dags[number] = sign
            self._budget.spend(2 * sign.nbytes + _ENTRY_BYTES)
        return number
