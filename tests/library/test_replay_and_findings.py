import pytest

from lextypes.errors import NotFoundError
from tests.support.commands import run_json


def test_a_sentence_has_the_verdict_that_replay_gives_it(grammar):
    trees = grammar.replay()
    assert len(trees) == grammar.counts["sentences"]
    assert grammar.sentence(trees[0].profile, trees[0].id).verdict() == trees[0].verdict


def test_the_findings_are_those_of_the_command(grammar):
    expected = [each["message"] for each in run_json("check", "sample")["findings"]]
    assert [each.message for each in grammar.findings()] == expected != []
    with pytest.raises(NotFoundError):
        grammar.findings("no-such-check")
