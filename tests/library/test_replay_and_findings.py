import pytest

import lextypedb
from lextypes.errors import NotFoundError
from tests.support.commands import run_json
from tests.support.grammars import TYPES


def test_a_sentence_has_the_verdict_that_replay_gives_it(grammar):
    trees = grammar.replay()
    assert len(trees) == grammar.counts["sentences"]
    assert grammar.sentence(trees[0].profile, trees[0].id).verdict() == trees[0].verdict


def test_the_findings_are_those_of_the_command(grammar):
    expected = [each["message"] for each in run_json("check", "sample")["findings"]]
    assert [each.message for each in grammar.findings()] == expected != []
    with pytest.raises(NotFoundError):
        grammar.findings("no-such-check")


def test_one_check_is_made_or_refused_and_never_passed_unseen(toy):
    toy(TYPES + 'verb-lex :+ """<ex>dog""".')
    grammar = lextypedb.open("toy")
    assert [each.about for each in grammar.findings("failing-right-example")] == ["dog"]
    with pytest.raises(lextypedb.LextypedbError, match="without gold trees"):
        grammar.findings("unused-type")
