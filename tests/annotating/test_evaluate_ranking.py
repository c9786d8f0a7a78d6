import json

import pytest
from click.testing import CliRunner

from lextypedb.commands.evaluate import command
from tests.support.barking import BARKING, PEELING


@pytest.fixture
def evaluate(monkeypatch):
    monkeypatch.setattr("lextypedb.runtime.database.open_database", lambda: None)
    return lambda *line: CliRunner().invoke(command, line, catch_exceptions=False)


def test_held_out_profiles_are_scored_beside_the_commonest_type(barks, evaluate):
    unseen = "(subj owl_n:owls (spec gone:loudly bark_v:bark))"
    barks(indexed=False, a=BARKING + PEELING, b=[PEELING[0], BARKING[0]], c=[unseen])
    score = json.loads(evaluate("toy", "--test", "b, c", "--json").stdout)["analyse"]
    assert (score["tokens"], score["top1"], score["top3"]) == (3, 1, 1)
    assert score["baseline"] == pytest.approx(2 / 3)
    assert score["unseen"] == pytest.approx({"word": 1 / 7, "type": 0, "pairing": 1 / 7})


def test_a_test_set_that_cannot_be_scored_is_explained(barks, evaluate):
    barks(indexed=False, a=BARKING + PEELING)
    misspelt = evaluate("toy", "--test", "z")
    assert misspelt.exit_code == 2 and "Those are: a" in misspelt.stderr
    everything = evaluate("toy", "--test", "a")
    assert everything.exit_code == 1 and "Choose others with --test" in everything.stderr
