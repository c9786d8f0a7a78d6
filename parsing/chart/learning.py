"""Learning the quick check's paths from the unifications that it failed to prevent.

The paths decide only how fast a sentence is parsed, never what comes out.
"""

import random
import threading
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lextypes.structures.nodes import Path
from parsing.kernel import Dag, Kernel, Node
from parsing.rules import Rule

_MOST_PATHS = 80
_PATHS_IN_A_ROUND = 10
_FAILURES_IN_A_ROUND = 120
_ROUNDS = 10
_NODES_COMPARED = 600


@dataclass(frozen=True, slots=True)
class _Failure:
    rule: Dag
    guests: Sequence[tuple[Path, Dag]]
    """The last is the daughter that did not fit."""


class PathLearner:
    """Each round samples more thinly than the last, so that it spreads over more sentences."""

    def __init__(self, kernel: Kernel, paths: Sequence[Path] = (), rounds: int = 0) -> None:
        self.paths = list(paths)
        self.rounds = rounds
        self._kernel = kernel
        self._failures: list[_Failure] = []
        self._seen = 0
        self._lock = threading.Lock()

    def note_failure(self, rule: Dag, guests: Sequence[tuple[Path, Dag]]) -> None:
        self._seen += 1
        wanted = self.rounds < _ROUNDS and len(self._failures) < _FAILURES_IN_A_ROUND
        if wanted and not self._seen % ((1 << self.rounds) + 1):
            self._failures.append(_Failure(rule, guests))

    def learn_from_rules(self, rules: Sequence[Rule]) -> None:
        """Finds the first paths before any sentence is parsed, by feeding rules to one another."""
        chance = random.Random(0)
        for _ in range(min(_FAILURES_IN_A_ROUND * 4, len(rules) ** 2)):
            rule, daughter = chance.choice(rules), chance.choice(rules)
            path = chance.choice(rule.paths)
            if not self._kernel.unifies(rule.dag, daughter.dag, path):
                self.note_failure(rule.dag, [(path, daughter.dag)])
        with self._lock:
            self._add_paths()

    def learn(self) -> bool:
        """Adds paths if enough failures have been noted. Returns whether it did."""
        with self._lock:
            if len(self._failures) < _FAILURES_IN_A_ROUND:
                return False
            self._add_paths()
            return True

    def _add_paths(self) -> None:
        """Takes the path that shows most of the failures, then the best for the rest, and so on."""
        failures, self._failures = self._failures, []
        self.rounds += 1
        clashes = [self._clashing_paths(failure) for failure in failures]
        for _ in range(min(_PATHS_IN_A_ROUND, _MOST_PATHS - len(self.paths))):
            counts = Counter(path for paths in clashes for path in paths if path not in self.paths)
            if max(counts.values(), default=0) < 2:
                break
            self.paths.append(counts.most_common(1)[0][0])
            clashes = [paths for paths in clashes if self.paths[-1] not in paths]

    def _clashing_paths(self, failure: _Failure) -> list[Path]:
        kernel, (*earlier, (at, daughter)) = self._kernel, failure.guests
        wanted = kernel.unify_all(failure.rule, earlier, at)
        if wanted is None:
            return []
        clashes = []
        pairs: list[tuple[Path, Node, Node]] = [((), kernel.view(wanted), kernel.view(daughter))]
        for path, ours, theirs in pairs:
            if ours.type != theirs.type and not kernel.glb(ours.type, theirs.type):
                clashes.append(path)
            elif not (ours.is_bare or theirs.is_bare) and len(pairs) < _NODES_COMPARED:
                arcs = theirs.arcs()
                pairs += [
                    ((*path, f), node, arcs[f]) for f, node in ours.arcs().items() if f in arcs
                ]
        return clashes
