import json
import re

import numpy as np
import pytest
from click.testing import CliRunner

from lextypedb.annotating.which_type.typed_text import typed_sentences
from lextypedb.commands.evaluate import command
from tests.support.barking import BARKING, PEELING
from treebank.queries.corpus import corpus_of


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


def test_typed_text_is_scored_by_models_that_have_not_seen_it_in_any_profile(barks, evaluate):
    odd = "(subj owl_n:owl bark_n:bark)"
    barks(indexed=False, a=[*BARKING, *[odd] * 30], b=[odd, odd])
    score = json.loads(evaluate("toy", "--test", "b", "--task", "typed", "--json").stdout)["typed"]
    assert (score["sentences"], score["words"], score["top1_by_words"]) == (1, 2, 0.5)


def test_japanese_is_scored_without_its_spaces_and_with_the_parse(sample, evaluate):
    held_out = np.ones(len(corpus_of(sample.snapshot).texts), bool)
    for each in typed_sentences(sample.snapshot, held_out, 20):
        letters = re.sub("[、。？]", "", each.text)
        assert "".join(each.text[start:end] for start, end in each.types) == letters
    score = json.loads(evaluate("sample", "--task", "typed", "--sentences", "5", "--json").stdout)[
        "typed"
    ]
    assert score["sentences"] == score["parsed"] == 5
    assert score["top1"] >= score["top1_by_words"] > 0.7
    assert score["nearly_sure_right"] <= score["nearly_sure"] < score["words"]


def test_a_test_set_that_cannot_be_scored_is_explained(barks, evaluate):
    barks(indexed=False, a=BARKING + PEELING)
    misspelt = evaluate("toy", "--test", "z")
    assert misspelt.exit_code == 2 and "Those are: a" in misspelt.stderr
    everything = evaluate("toy", "--test", "a")
    assert everything.exit_code == 1 and "Choose others with --test" in everything.stderr
