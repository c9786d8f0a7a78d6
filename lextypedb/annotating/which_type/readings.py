"""What the parser says of each word's types. `read_types` is a job for the parsing service."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from lextypedb.annotating.which_type.leaves import Leaves
from lextypedb.annotating.which_type.obstacles import obstacle_to
from lextypedb.annotating.which_type.words import Hindrance, Obstacle, Stretch, Use
from lextypedb.reference.parse.service import SnapshotParser
from lextypes.errors import LimitError

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.readings import Reading, Readings
    from parsing.forest.unpacking import Ancestors, Scorer
    from parsing.parse import Parse

_MOST_READINGS = 60
_MARGIN = 7.0
"""A reading that scores so much less than the best has no say, and is not unpacked."""
_GUIDANCE = 0.8
_UNRANKED = 0.01
"""What stands in for the probability of a word that the caller did not foresee."""
_LIKELY, _MOST_EXPLAINED = 0.1, 3


@dataclass(frozen=True, slots=True)
class Question:
    text: str
    chances: Mapping[Use, float]
    """By the neighbouring words. They steer the search towards the readings that will count."""
    fixed: Mapping[Stretch, str] = field(default_factory=dict)
    explains: bool = True
    """Whether to find out how far a likely type gets, where it is in no reading."""


@dataclass(frozen=True, slots=True)
class TypedReading:
    uses: tuple[Use, ...]
    score: float
    """By the model of parse selection alone."""


@dataclass(frozen=True, slots=True)
class Answer:
    status: str
    """The parser's, or `conflict` if no reading has all the fixed types."""
    unknown: Sequence[str] = ()
    readings: Sequence[TypedReading] = ()
    """The best few."""
    allowed: Mapping[Use, bool | None] = field(default_factory=dict)
    """For each use that reached the chart. None if time ran out before it was decided."""
    generic: Mapping[Use, Sequence[str]] = field(default_factory=dict)
    """The generic entries behind a use."""
    obstacles: Mapping[Use, Obstacle] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class _Guided:
    """Adds the chances of the words' types to a scorer of trees."""

    trees: Scorer | None
    leaves: Leaves
    chances: Mapping[Use, float]

    @property
    def grandparents(self) -> int:
        return self.trees.grandparents if self.trees else 0

    def score(self, node: Node, daughters: tuple[Node, ...], ancestors: Ancestors) -> float:
        own = self.trees.score(node, daughters, ancestors) if self.trees else 0.0
        return own if daughters else own + self.guidance(self.leaves.use_of(node))

    def guidance(self, use: Use) -> float:
        return _GUIDANCE * math.log(self.chances.get(use, _UNRANKED) + 1e-4)


def read_types(parser: SnapshotParser, question: Question, model: Scorer | None = None) -> Answer:
    """Parsing has `limits.seconds`, and all that follows has as many again.

    Unless a `model` is given, the quick one scores the trees: the weights were chosen for it.
    """
    model = model or parser.quick_model
    parse = parser.parse(question.text, scorer=model)
    if parse.status != "parsed":
        return Answer(parse.status, [token.form for token in parse.unknown])
    return _Reader(parser, parse, question).answer(model)


class _Reader:
    def __init__(self, parser: SnapshotParser, parse: Parse, question: Question) -> None:
        self._parser, self._parse, self._question = parser, parse, question
        self._leaves = Leaves(parser, parse)
        self._deadline = time.monotonic() + parser.limits.seconds

    def answer(self, model: Scorer | None) -> Answer:
        try:
            kept = self._ranked(self._parse.readings.tops, None)
            for use in self._question.fixed.items():
                kept = kept.having(self._leaves.test_for(use))
            best = self._best(kept.tops, model)
        except LimitError:
            return Answer("limit")
        if not best:
            return Answer("conflict")
        allowed = self._allowed(kept, {use for reading in best for use in reading.uses})
        return Answer("parsed", (), best, allowed, self._leaves.generic(), self._obstacles(allowed))

    def _ranked(self, tops: list[Node], scorer: Scorer | None) -> Readings:
        limits = replace(self._parser.limits, seconds=self._deadline - time.monotonic())
        return self._parser.parser.ranked(self._question.text, tops, scorer, limits)

    def _best(self, tops: list[Node], model: Scorer | None) -> list[TypedReading]:
        from parsing.forest.reranking import Reranker

        guided = _Guided(model, self._leaves, self._question.chances)
        readings = self._ranked(tops, guided)
        if not (first := readings.at(0)):
            return []
        found = [first]
        with suppress(LimitError):
            while len(found) < _MOST_READINGS and (reading := readings.at(len(found))):
                if reading.score < first.score - _MARGIN:
                    break
                found.append(reading)
        return [
            TypedReading(uses, reading.score - sum(map(guided.guidance, uses)) + bonus)
            for reading in found
            for uses in [self._uses(reading)]
            for bonus in [model.bonus(reading.tree) if isinstance(model, Reranker) else 0.0]
        ]

    def _uses(self, reading: Reading) -> tuple[Use, ...]:
        return tuple(self._leaves.use_of(t.node) for t in reading.tree.walk() if not t.daughters)

    def _allowed(self, kept: Readings, seen: set[Use]) -> dict[Use, bool | None]:
        """A forest has some trees that do not unify, so each use needs a reading as its witness."""
        in_forest = {self._leaves.use_of(node) for node in kept.nodes if not node.rule}
        allowed: dict[Use, bool | None] = dict.fromkeys(self._leaves.in_chart(), False)
        allowed |= dict.fromkeys(in_forest) | dict.fromkeys(seen, True)
        with suppress(LimitError):
            for use in self._likeliest_first(in_forest):
                if allowed[use] is None and time.monotonic() < self._deadline:
                    witness = kept.having(self._leaves.test_for(use)).at(0)
                    allowed |= dict.fromkeys(self._uses(witness), True) if witness else {use: False}
        return allowed

    def _obstacles(self, allowed: Mapping[Use, bool | None]) -> dict[Use, Obstacle]:
        barred = self._likeliest_first({use for use, own in allowed.items() if own is False})
        found = dict.fromkeys(barred, Obstacle(Hindrance.READING))
        if self._question.fixed:
            # Without a witness, this says no more than that the fixed types stand in the way too.
            unfixed = {self._leaves.use_of(n) for n in self._parse.readings.nodes if not n.rule}
            found |= dict.fromkeys(unfixed.intersection(barred), Obstacle(Hindrance.FIXED))
        likely = [
            use
            for use in barred
            if self._question.chances.get(use, 0) >= _LIKELY and found[use].kind != Hindrance.FIXED
        ]
        with suppress(LimitError):
            for use in likely[:_MOST_EXPLAINED] if self._question.explains else ():
                limits = replace(self._parser.limits, seconds=self._deadline - time.monotonic())
                found[use] = obstacle_to(self._leaves, use, limits)
        return found

    def _likeliest_first(self, uses: set[Use]) -> list[Use]:
        return sorted(uses, key=lambda use: (-self._question.chances.get(use, 0), use))
