"""Seeded property tests: the laws of unification, in generated type systems."""

import random
from itertools import product

import pytest

from lextypes.structures.comparison import fingerprint, subsumes
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import unfold
from tests.support.structures import instance, system_of

ATOMS = ["v", "v1", "v2", "v3", "v12", "v21"]
FIXED = """
v := *top*. v1 := v. v2 := v. v3 := v. v12 := v1 & v2. v21 := v1 & v2.
n := *top* & [ A *top*, B *top*, V v, W v ].
"""


def random_avm(chance, types, depth):
    def inner():
        terms = [f"#n{chance.randrange(3)}"] * (chance.random() < 0.3)
        terms += [chance.choice(types)] * (chance.random() < 0.5)
        if depth and chance.random() < 0.6:
            terms.append(random_avm(chance, types, depth - 1))
        return " & ".join(terms) or "*top*"

    def atom():
        return chance.choice([*ATOMS, "#v0", "#v0", "#v1", "#v1"])

    features = chance.sample("AABBVW", chance.randint(1, 3))
    return "[ " + ", ".join(f"{f} {inner() if f in 'AB' else atom()}" for f in features) + " ]"


def random_world(seed):
    """A type system with multiple inheritance, and six structures in it."""
    chance = random.Random(seed)
    types, text = ["n"], FIXED
    for number in range(7):
        parents = chance.sample(types, min(len(types), chance.randint(1, 3)))
        body = [random_avm(chance, ["n", "n", *types[:2]], 0)] * (chance.random() < 0.6)
        text += f"n{number} := {' & '.join([*parents, *body])}.\n"
        types.append(f"n{number}")
    system = system_of(text)
    structures = []
    while len(structures) < 6:
        entry = instance(f"x := n & [ A {random_avm(chance, types, 2)} ].")
        if structure := attempt(system.instance, entry):
            structures.append(structure)
    return system, structures


def attempt(build, *arguments):
    try:
        return build(*arguments) if all(arguments) else None
    except UnificationError:
        return None


def digest(system, structure):
    return structure and fingerprint(unfold(system, structure))


@pytest.fixture(scope="module")
def worlds():
    return [random_world(seed) for seed in range(60)]


def test_unification_is_idempotent(worlds):
    for system, structures in worlds:
        for a, b in product(structures, repeat=2):
            assert digest(system, system.unify(a, a)) == digest(system, a)
            both = attempt(system.unify, a, b)
            assert digest(system, attempt(system.unify, both, b)) == digest(system, both)


def test_unification_is_commutative(worlds):
    successes = 0
    for system, structures in worlds:
        for a, b in product(structures, repeat=2):
            one, other = attempt(system.unify, a, b), attempt(system.unify, b, a)
            assert digest(system, one) == digest(system, other)
            successes += a is not b and one is not None
    assert 300 < successes < 60 * 30


def test_unification_is_associative(worlds):
    for system, structures in worlds:
        for a, b, c in product(structures[:5], repeat=3):
            left = attempt(system.unify, attempt(system.unify, a, b), c)
            right = attempt(system.unify, a, attempt(system.unify, b, c))
            assert digest(system, left) == digest(system, right)


def test_the_result_is_well_formed_and_below_both_inputs_which_are_left_as_they_were(worlds):
    for system, structures in worlds:
        before = [digest(system, structure) for structure in structures]
        for a, b in product(structures, repeat=2):
            if result := attempt(system.unify, a, b):
                graph = unfold(system, result)
                assert len(list(graph.walk())) == result.size
                assert subsumes(system.hierarchy, unfold(system, a), graph)
                assert subsumes(system.hierarchy, unfold(system, b), graph)
                for vertex in graph.walk():
                    constraint = unfold(system, system.constraint(vertex.type))
                    assert subsumes(system.hierarchy, constraint, vertex)
        assert before == [digest(system, structure) for structure in structures]
