from math import exp

import numpy as np
import pytest

from parsing.grammar import CompiledGrammar
from parsing.parser import Parser
from parsing.ranking.conditional import Conditional
from parsing.ranking.dependencies import Predication, dependencies
from parsing.ranking.features import semantic_features
from parsing.ranking.fitting import Candidate, fit
from parsing.sources import sources_from_folder
from tests.support.agreeing import agreeing
from tests.support.grammars import SAMPLE


def test_probabilities_add_up_to_one_in_seen_and_unseen_contexts():
    outcomes, first, second = np.array([[1, 1, 2, 3], [1, 1, 1, 2], [3, 2, 2, 3]])
    model = Conditional(outcomes, [first, second], 4)
    for context in (1, 3), (1, 1), (2,), (2, 0), (0, 3):
        assert sum(model.probability(n, context, 0.25) for n in range(4)) == pytest.approx(1)
    assert model.probability(1, (1, 3), 0.25) > model.probability(1, (1, 1), 0.25) > 0.25
    assert model.probability(1, (2,), 0.25) < 0.25 == model.probability(1, (3, 3), 0.25)


def test_fitting_finds_how_often_a_feature_wins():
    def sentence(wins):
        return [Candidate(wins, {"a": 1, "unwanted": 1}), Candidate(not wins, {})]

    sentences = [sentence(True)] * 3000 + [sentence(False)] * 1000
    weights = fit(sentences, {"unused": 0.5}, lambda feature: feature != "unwanted")
    assert exp(weights.pop("a")) == pytest.approx(3, rel=0.02)
    assert weights == {"unused": 0.5}


def test_dependencies_join_predicates_and_leave_out_quantifiers():
    grammar = CompiledGrammar(sources_from_folder(SAMPLE))
    (reading,) = Parser(grammar).parse("犬が猫を追いかけた。").readings.best()
    assert dependencies(grammar, reading.tree.sign) == [
        Predication("top", (("INDEX", "_oikakeru_v_1_rel"),)),
        Predication("_oikakeru_v_1_rel", (("ARG1", "_inu_n_rel"), ("ARG2", "_neko_n_rel"))),
    ]


def test_a_dependency_backs_off_to_parts_of_speech():
    features = set(semantic_features([Predication("_see_v_1", (("ARG1", "pron"),))]))
    assert features == {"sem-roles _see_v_1 ARG1", "sem _see_v_1 ARG1 pron", "sem _v ARG1 pron"}


class Contrary:
    """Its local trees like `fish_n`, and its reranking likes that less."""

    grandparents, most_trees = 0, 3

    def __init__(self, margin):
        self.margin = margin

    def score(self, node, daughters, ancestors):
        return (node.name == "fish_n") * (1 + node.start)

    def bonus(self, tree):
        return -2 * tree.score


@pytest.mark.parametrize(("margin", "order"), [(9, [1, 2, 3, 0]), (1, [2, 3, 1, 0])])
@pytest.mark.parametrize("counted_first", [False, True])
def test_only_the_best_few_within_the_margin_are_reranked(
    write_grammar, margin, order, counted_first
):
    parser = Parser(CompiledGrammar(sources_from_folder(agreeing(write_grammar))))
    readings = parser.parse("fish fish bark", scorer=Contrary(margin)).readings
    if counted_first:
        assert readings.count.number == 4
    assert [each.tree.score for each in readings] == order
