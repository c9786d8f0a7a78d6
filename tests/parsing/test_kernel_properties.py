"""On random hierarchies, the kernel gives what the unifier of `lextypes.structures` gives."""

import random
from collections import Counter
from itertools import product

import pytest

from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import unfold
from lextypes.structures.signs import part_of
from parsing.kernel import SUBSUMED, SUBSUMES, Kernel
from parsing.kernel.quick_check import Candidates, QuickCheck
from tests.support.structures import instance, system_of

LITERALS = ['"a"', '"b"', "^a+$", "^[ab]$", "string"]


class RandomGrammar:
    """Each type may introduce one feature, which has its number."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.types, self.features, lines = [], [], []
        for number in range(12):
            parents = self.random.sample(self.types, min(number, self.random.randint(0, 3)))
            terms = parents or ["*top*"]
            if self.random.random() < 0.5:
                terms.append(f"[ F{number} {self.random.choice(['*top*', self.type()])} ]")
                self.features.append(f"F{number}")
            if self.features and parents and self.random.random() < 0.2:
                terms.append(self.avm(1))
            lines.append(f"t{number} := {' & '.join(terms)}.")
            self.types.append(f"t{number}")
        self.system = system_of("\n".join([*lines, "pair := *top* & [ L *top*, R *top* ]."]))
        self.features += ["L", "R"]

    def type(self):
        literal = not self.types or self.random.random() < 0.15
        return self.random.choice(LITERALS if literal else self.types[:7])

    def value(self, depth):
        kind = self.random.random()
        if kind < 0.35:
            return self.random.choice(["#x", "#y"])
        return self.avm(depth - 1) if kind < 0.65 and depth else self.type()

    def avm(self, depth):
        features = self.random.choices(self.features, k=self.random.randint(1, 2))
        return f"[ {', '.join(f'{each} {self.value(depth)}' for each in features)} ]"

    def instance(self):
        return instance(f"i := pair & [ L {self.value(2)}, R {self.value(2)} ].")


def attempt(function, *arguments):
    try:
        return function(*arguments)
    except UnificationError:
        return None


def spelled_out(root, arcs):
    """Each path with its type and the first path to the same node."""
    first, rows, waiting = {}, {}, [((), root)]
    for path, node in waiting:
        rows[path] = (node.type, first.setdefault(node, path))
        waiting += [((*path, feature), below) for feature, below in sorted(arcs(node).items())]
    return rows


def expected(system, structure):
    return structure and spelled_out(unfold(system, structure), lambda vertex: vertex.arcs)


def found(kernel, dag):
    return None if dag is None else spelled_out(kernel.view(dag), lambda node: node.arcs())


@pytest.mark.parametrize("seeds", [range(start, start + 30) for start in range(0, 120, 30)])
def test_expansion_unification_and_subsumption_agree(seeds):
    outcomes = Counter()
    for seed in seeds:
        grammar = RandomGrammar(seed)
        system, kernel = grammar.system, Kernel(grammar.system)
        sound = []
        for declaration in (grammar.instance() for _ in range(12)):
            structure, dag = attempt(system.instance, declaration), kernel.expand(declaration)
            rows = expected(system, structure)
            assert found(kernel, dag) == rows, seed
            if structure:
                assert expected(system, kernel.to_structure(dag)) == rows, seed
                left = expected(system, part_of(system, structure, ("L",)))
                assert found(kernel, kernel.part(dag, ("L",))) == left, seed
                sound.append((structure, dag, rows))
        check = QuickCheck(kernel, sorted({path for *_, rows in sound for path in rows}))
        for (first, one, first_rows), (second, two, second_rows) in product(sound, repeat=2):
            rows = expected(system, attempt(system.unify, first, second))
            unified = kernel.unify(one, two)
            assert found(kernel, unified) == rows, seed
            bits = SUBSUMES * (rows == second_rows) + SUBSUMED * (rows == first_rows)
            assert kernel.compare(one, two) == bits, seed
            candidates = Candidates(check)
            candidates.add("second", check.types(two))
            passes = bool(candidates.passing(check.types(one)))
            assert passes or not rows, seed
            assert candidates.passing(check.types(one), ordered=True) or not bits, seed
            if rows:
                assert kernel.subsumes(one, unified) and kernel.subsumes(two, unified), seed
                outcomes["third type"] += any(" & " in type_ for type_, _ in rows.values())
            outcomes["cycle"] += not rows and kernel.unifies(one, two)
            outcomes["stopped by the quick check"] += not passes
            outcomes[bits] += 1
    assert len(+outcomes) == 7, outcomes
