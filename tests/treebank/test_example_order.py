"""The sorted arrays against plain lists."""

import random
from collections import Counter

import numpy as np
import pytest

from treebank.example_order import Sentences, ranked, varied, with_varied_heads
from treebank.rankings import unpack_ranking

SENTENCES, GROUPS = 900, 4


@pytest.fixture
def rng():
    return random.Random(0)


@pytest.fixture
def penalties(rng):
    return [rng.choice([0, 3, 8, 200, 3208]) for _ in range(SENTENCES)]


@pytest.fixture
def sentences(penalties):
    # Equal ids are shuffled alike, which leaves equally good sentences in their serial order.
    return Sentences(np.array(penalties), np.full(SENTENCES, 2**62), np.arange(SENTENCES))


def rankings(sentences, marks, groups):
    return [list(unpack_ranking(each)) for each in sentences.pack(marks, groups)]


def in_turn(penalties, serials_and_kinds):
    """Each further sentence of a kind is 4 worse, up to the 59th."""
    seen, scored = Counter(), []
    for serial, kind in sorted(serials_and_kinds, key=lambda each: (penalties[each[0]], each[0])):
        scored.append((penalties[serial] + 4 * min(seen[kind], 59), serial))
        seen[kind] += 1
    return list(dict.fromkeys(serial for _score, serial in sorted(scored)))


def test_a_type_takes_its_examples_from_its_entries_in_turn(rng, penalties, sentences):
    tokens = [(rng.randrange(SENTENCES), rng.randrange(GROUPS)) for _ in range(2000)]
    serials, entries = np.array(tokens).T
    marks = ranked(entries, sentences.keys[serials])
    by_type = varied(marks, np.array([0, 1, 2, 2]), np.array([0, 0, 0, 1]))
    assert rankings(sentences, by_type, 3) == [
        in_turn(penalties, {token for token in tokens if token[1] in members})
        for members in ({0, 1, 2}, {2}, set())
    ]


def test_only_the_head_of_the_ranking_of_a_rule_is_varied(rng, penalties, sentences):
    nodes = [(rng.randrange(2), rng.randrange(SENTENCES), rng.randrange(9)) for _ in range(2000)]
    rules, serials, kinds = np.array(nodes).T
    found = rankings(sentences, with_varied_heads(rules, sentences.keys[serials], kinds), 2)
    for rule, ranking in enumerate(found):
        own = {serial: kind for each, serial, kind in nodes if each == rule}
        best = sorted(own, key=lambda serial: (penalties[serial], serial))
        assert ranking == in_turn(penalties, [(s, own[s]) for s in best[:300]]) + best[300:]
