"""The readings of a sentence, and questions about them that need not unpack them all."""

import heapq
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from math import inf

from lextypes.errors import LimitError
from parsing.forest.counting import count_by_signs, count_trees
from parsing.forest.derivations import write_derivation
from parsing.forest.narrowing import Choice, Test, having, without
from parsing.forest.nodes import Node, bottom_up
from parsing.forest.reranking import Reranker, bonuses
from parsing.forest.unpacking import Tree, Unpacker
from parsing.semantics.mrs import MrsWriter
from parsing.semantics.spans import with_spans

_UNPACKED_TO_COUNT = 500


@dataclass(frozen=True, eq=False)
class Reading:
    tree: Tree
    root: str
    """The first root condition that it meets."""
    _writer: MrsWriter = field(repr=False)
    bonus: float = 0.0
    """From reranking."""

    @property
    def score(self) -> float:
        return self.tree.score + self.bonus

    @cached_property
    def derivation(self) -> str:
        """In UDF."""
        return write_derivation(self._writer.grammar.kernel, self.tree, self.root)

    @cached_property
    def mrs(self) -> str:
        """In SimpleMRS; empty if the grammar has no semantics."""
        return self._writer.write(with_spans(self._writer.grammar, self.tree))


@dataclass(frozen=True, slots=True)
class Count:
    number: int
    is_exact: bool = True
    """If not, there are too many to unpack: the number is an upper bound, and mostly right."""


class Readings:
    """They come best first, and each is unpacked when it is first asked for.

    Each method has the time of `Limits.seconds` anew, and raises `LimitError` when that or the
    memory is spent. One thread at a time may use the readings of a parse.
    """

    def __init__(
        self,
        tops: list[Node],
        unpacker: Unpacker,
        writer: MrsWriter,
        reranker: Reranker | None = None,
    ) -> None:
        self.tops = tops
        """The nodes of the forest that span the sentence and may meet a root condition."""
        self._unpacker = unpacker
        self._grammar = unpacker.grammar
        self._budget = unpacker.budget
        self._writer = writer
        self._reranker = reranker
        self._is_in_order = reranker is None
        self._found: list[Reading] = []
        self._serials = count()

    def __iter__(self) -> Iterator[Reading]:
        self._budget.restart_clock()
        for rank in count():
            if not (reading := self.at(rank)):
                return
            yield reading

    def best(self, limit: int = 1, offset: int = 0) -> list[Reading]:
        self._budget.restart_clock()
        self.at(offset + limit - 1)
        return self._found[offset : offset + limit]

    def at(self, rank: int) -> Reading | None:
        """The reading of a rank, from 0. It does not restart the clock."""
        if not self._is_in_order:
            self._rerank()
        self._unpack(rank + 1)
        return self._found[rank] if 0 <= rank < len(self._found) else None

    def exist(self) -> bool:
        """Whether there is any reading. It neither reranks nor restarts the clock."""
        self._unpack(1)
        return bool(self._found)

    @cached_property
    def count(self) -> Count:
        """How many there are. If counting reaches a limit, this is an upper bound and no error."""
        self._budget.restart_clock()
        most = count_trees(self.tops)
        with suppress(LimitError):
            if most > _UNPACKED_TO_COUNT:
                most = count_by_signs(self.tops, self._grammar, self._budget)
                if not self._grammar.phrase_rules.restricts_features:
                    return Count(most)
            if most <= _UNPACKED_TO_COUNT:
                self._unpack(most)
                return Count(len(self._found))
        return Count(most, is_exact=False)

    @cached_property
    def nodes(self) -> list[Node]:
        """All of the forest, each node after its daughters. A few may be in no reading."""
        return bottom_up(self.tops)

    def having(self, test: Test) -> "Readings":
        """Those in which some node passes the test."""
        self._budget.restart_clock()
        return self._with_tops(having(self.tops, test, self._budget))

    def using(self, name: str) -> "Readings":
        """Those with a rule or entry of this name, or of this type or one below it."""
        types = {node.type for node in self.nodes}
        below = set()
        if name in self._grammar.sources.system.hierarchy:
            below = {type_ for type_ in types if self._grammar.kernel.glb(name, type_) == type_}
        return self.having(lambda node: node.name == name or node.type in below)

    def chosen(self, choices: Iterable[Choice]) -> "Readings":
        """Those that agree with all of the choices."""
        self._budget.restart_clock()
        tops = self.tops
        for choice in choices:
            tops = (having if choice.wanted else without)(tops, choice.matches, self._budget)
        return self._with_tops(tops)

    def entries(self) -> list[Node]:
        """The nodes of the entries that are in some reading, from left to right."""
        self._budget.restart_clock()
        used: dict[tuple[int, int, str], Node] = {}
        for node in self.nodes:
            if not node.rule and (node.start, node.end, node.name) not in used:
                choice = Choice(node.start, node.end, node.name)
                tops = having(self.tops, choice.matches, self._budget)
                witness = Readings(tops, self._unpacker, self._writer).at(0)
                leaves = [t.node for t in witness.tree.walk() if not t.daughters] if witness else []
                used |= {(leaf.start, leaf.end, leaf.name): leaf for leaf in leaves}
        return [used[key] for key in sorted(used)]

    def _rerank(self) -> None:
        """Reorders the best few. They do not depend on how many are unpacked, so pages agree."""
        if self._reranker and self.exist():
            least = self._found[0].score - self._reranker.margin
            self._unpack(self._reranker.most_trees, least)
            few = [each for each in self._found[: self._reranker.most_trees] if each.score >= least]
            added = bonuses(self._reranker, [each.tree for each in few])
            few = [replace(each, bonus=bonus) for each, bonus in zip(few, added, strict=True)]
            self._found[: len(few)] = sorted(few, key=lambda each: -each.score)
        self._is_in_order = True

    def _unpack(self, number: int, least: float = -inf) -> None:
        """Unpacks readings until there are `number`, or the rest all score below `least`."""
        while len(self._found) < number and self._agenda and -self._agenda[0][0] >= least:
            cost, serial, top, place = self._agenda[0]
            if not (tree := self._unpacker.tree(top, place)):
                heapq.heappop(self._agenda)
            elif -tree.score > cost:
                heapq.heapreplace(self._agenda, (-tree.score, serial, top, place))
            else:
                heapq.heapreplace(self._agenda, (cost, next(self._serials), top, place + 1))
                if root := self._grammar.root_of(tree.sign):
                    self._found.append(Reading(tree, root, self._writer))

    @cached_property
    def _agenda(self) -> list[tuple[float, int, Node, int]]:
        """For each top: minus the most that its next tree can score, and that tree's rank."""
        best = self._unpacker.best_score
        return sorted((-best(top), next(self._serials), top, 0) for top in self.tops)

    def _with_tops(self, tops: list[Node]) -> "Readings":
        return Readings(tops, self._unpacker, self._writer, self._reranker)
