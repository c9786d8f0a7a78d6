"""Taking trees out of a forest one by one, the best first.

See Zhang, Oepen and Carroll (2007), Efficiency in unification-based n-best parsing.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, Protocol

from parsing.forest.nodes import Node
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.limits import Budget

Ancestors = tuple[str, ...]

_ROUNDING = 1e-9
_CANDIDATE_BYTES = 250


class Scorer(Protocol):
    """A tree's score is the sum of those of its local trees. Higher is better."""

    @property
    def grandparents(self) -> int:
        """How many nodes above a local tree its score depends on."""

    def score(self, node: Node, daughters: tuple[Node, ...], ancestors: Ancestors) -> float:
        """`ancestors` are names, the nearest last; near the top there are fewer than asked for."""


@dataclass(slots=True, eq=False)
class Tree:
    node: Node
    daughters: tuple["Tree", ...]
    sign: Dag = field(repr=False)
    """Complete, but for the deleted daughters."""
    score: float

    def walk(self) -> Iterator["Tree"]:
        """This tree and all below it, in preorder."""
        waiting = [self]
        while waiting:
            tree = waiting.pop()
            yield tree
            waiting += reversed(tree.daughters)


class _Candidate(NamedTuple):
    cost: float
    """Minus the most that it can score. It is corrected once its daughters are known."""
    serial: int
    local_score: float
    daughters: tuple[Node, ...]
    ranks: tuple[int, ...]
    """Which tree of each daughter it takes; 0 is the best."""


class Unpacker:
    """A `LimitError` leaves it sound, so it can go on when the clock has been restarted."""

    def __init__(self, grammar: CompiledGrammar, budget: Budget, scorer: Scorer | None) -> None:
        self.grammar = grammar
        self.budget = budget
        self._scorer = scorer
        self._context = scorer.grandparents if scorer else 0
        self._serials = count()
        self._found: dict[tuple[Node, Ancestors], list[Tree]] = {}
        self._agendas: dict[tuple[Node, Ancestors], list[_Candidate]] = {}
        self._best: dict[tuple[Node, Ancestors], float] = {}
        self._signs: dict[tuple[object, ...], Dag | None] = {}

    def tree(self, node: Node, rank: int, ancestors: Ancestors = ()) -> Tree | None:
        """The node's tree of this rank among those that unify, or None if it has no more."""
        key = node, ancestors
        if key not in self._found:
            self._agendas[key], self._found[key] = self._first_candidates(node, ancestors), []
        found, agenda, above = self._found[key], self._agendas[key], self._extended(node, ancestors)
        while len(found) <= rank and agenda:
            self.budget.spend(_CANDIDATE_BYTES)
            candidate = agenda[0]
            daughters = self._daughters(candidate, above)
            if daughters is None:
                heapq.heappop(agenda)
                continue
            score = candidate.local_score + sum([tree.score for tree in daughters])
            if score < -candidate.cost - _ROUNDING:
                heapq.heapreplace(agenda, candidate._replace(cost=-score))
                continue
            sign = self._sign(node, daughters)
            self._replace_by_neighbours(agenda)
            if sign is not None:
                found.append(Tree(node, daughters, sign, score))
        return found[rank] if rank < len(found) else None

    def best_score(self, node: Node, ancestors: Ancestors = ()) -> float:
        """What its best tree would score if all of its trees unified."""
        if not self._scorer:
            return 0.0
        best = self._best.get((node, ancestors))
        if best is None:
            self.budget.spend(_CANDIDATE_BYTES)
            best = self._best[node, ancestors] = max(
                most for most, _ in self._scores(node, ancestors)
            )
        return best

    def _extended(self, node: Node, ancestors: Ancestors) -> Ancestors:
        return (*ancestors, node.name)[-self._context :] if self._context else ()

    def _scores(self, node: Node, ancestors: Ancestors) -> list[tuple[float, float]]:
        """For each expansion, the most that it can score, and the score of its local tree."""
        if not self._scorer:
            return [(0.0, 0.0)] * len(node.expansions)
        above, scores = self._extended(node, ancestors), []
        for daughters in node.expansions:
            most = local = self._scorer.score(node, daughters, ancestors)
            for daughter in daughters:
                most += self.best_score(daughter, above)
            scores.append((most, local))
        return scores

    def _first_candidates(self, node: Node, ancestors: Ancestors) -> list[_Candidate]:
        self.budget.spend(_CANDIDATE_BYTES * len(node.expansions))
        scores = zip(self._scores(node, ancestors), node.expansions, strict=True)
        return sorted(
            _Candidate(-most, next(self._serials), local, daughters, (0,) * len(daughters))
            for (most, local), daughters in scores
        )

    def _daughters(self, candidate: _Candidate, above: Ancestors) -> tuple[Tree, ...] | None:
        trees = []
        for node, rank in zip(candidate.daughters, candidate.ranks, strict=True):
            if not (tree := self.tree(node, rank, above)):
                return None
            trees.append(tree)
        return tuple(trees)

    def _replace_by_neighbours(self, agenda: list[_Candidate]) -> None:
        """Each neighbour takes the next tree of one daughter, and is reached in only one way."""
        cost, _, local, daughters, ranks = heapq.heappop(agenda)
        for place in reversed(range(len(ranks))):
            later = (*ranks[:place], ranks[place] + 1, *ranks[place + 1 :])
            heapq.heappush(agenda, _Candidate(cost, next(self._serials), local, daughters, later))
            if ranks[place]:
                break

    def _sign(self, node: Node, daughters: tuple[Tree, ...]) -> Dag | None:
        """A subtree is unified only once, whatever stands above it."""
        if node.item:
            return node.item.structure
        assert node.rule
        signs = [tree.sign for tree in daughters]
        key = (node.rule, *map(id, signs))
        if key not in self._signs:
            self.budget.unifications += len(signs)
            sign = self._signs[key] = self.grammar.apply(node.rule, signs)
            self.budget.bytes += 0 if sign is None else sign.nbytes
        return self._signs[key]
