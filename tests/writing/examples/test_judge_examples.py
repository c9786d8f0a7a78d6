import json

import pytest

from lextypedb.runtime.index_folders import folder_of
from lextypedb.writing.examples import checking
from lextypedb.writing.examples.notation import sentences_of
from lextypedb.writing.examples.store import TRIALS_FOLLOW
from parsing.limits import Limits
from tests.support.agreeing import FILES, LEXICON, RULES, TYPES
from tests.support.commands import run, run_json
from tests.support.editing import api, put

ACCEPTED = {"verb-lex": "<ex> dogs bark\n<nex> fish bark"}


def rows(*options):
    return run_json("examples", "toy", *options)["examples"]


def outcomes(*options):
    return {(e["name"], e["text"]): (e["outcome"], e["status"]) for e in rows(*options)}


def test_a_right_example_needs_a_reading_with_its_type_and_a_wrong_one_must_have_none(
    with_examples,
):
    lines = (
        "<ex> dogs bark\n<ex> dogs barks\n<nex> fish barks\n<nex> fish bark\n<mex> fish fish bark"
    )
    with_examples({"plural-noun-lex": lines, "singular-verb-lex": "<ex> dogs bark\n<nex> barks"})
    assert outcomes() == {
        ("plural-noun-lex", "dogs bark"): ("pass", "used"),
        ("plural-noun-lex", "dogs barks"): ("fail", "no_parse"),
        ("plural-noun-lex", "fish barks"): ("pass", "unused"),
        ("plural-noun-lex", "fish bark"): ("fail", "used"),
        ("plural-noun-lex", "fish fish bark"): ("unknown", "used"),
        ("singular-verb-lex", "dogs bark"): ("fail", "no_word"),
        ("singular-verb-lex", "barks"): ("pass", "no_parse"),
    }


def test_a_type_is_used_by_what_is_below_it_and_one_that_is_no_sign_is_not_judged(with_examples):
    with_examples(dict.fromkeys(("noun-lex", "phrase", "plural"), "<ex> dogs bark"))
    assert [(each["name"], each["outcome"], each["words"]) for each in rows()] == [
        ("noun-lex", "pass", ["dogs"]),
        ("phrase", "pass", ["dogs bark"]),
        ("plural", "unknown", []),
    ]


def test_rules_entries_and_roots_give_examples_too(toy):
    lines = '"""\n<ex> dogs bark\n<ex> fish dogs bark\n"""'
    roots = f"{FILES['roots.tdl']}root-of-words := word {lines}.\nroot :+ {lines}."
    toy(
        TYPES,
        f"{LEXICON}fish_n :+ {lines}.",
        f"{RULES}compound :+ {lines}.",
        files={**FILES, "roots.tdl": roots},
    )
    passing = [key for key, (outcome, _) in outcomes().items() if outcome == "pass"]
    assert passing == [
        ("compound", "fish dogs bark"),
        ("fish_n", "fish dogs bark"),
        ("root", "dogs bark"),
        ("root", "fish dogs bark"),
    ]


def test_an_unknown_word_or_a_limit_decides_nothing(with_examples, monkeypatch):
    monkeypatch.setattr(checking, "SITE_LIMITS", Limits(edges=8))
    long = "fish " * 9 + "bark"
    with_examples({"verb-lex": f"<nex> owls bark\n<nex> {long}\n<ex> {'dogs ' * 500}"})
    assert [(each["outcome"], each["reason"]) for each in rows()] == [
        ("unknown", "The lexicon lacks: owls."),
        ("unknown", "Parsing stopped at the limit of 8 edges."),
        ("unknown", "A sentence may have at most 2,000 characters. Shorten it."),
    ]


def test_an_entry_that_cannot_be_expanded_is_named(with_examples):
    lexicon = 'fish_bad := singular-verb-lex & [ STEM < "fish" >, SYNSEM.LOCAL.CAT.HEAD noun ].'
    with_examples({"singular-verb-lex": "<ex> dogs fish\n<ex> dogs bark"}, lexicon=lexicon)
    with_it, without = (each["reason"] for each in rows())
    assert with_it.endswith("These entries cannot be expanded: fish_bad.")
    assert without == "The lexicon gives none of its words singular-verb-lex."


def test_a_word_that_only_a_generic_entry_covers_is_unknown(sample, client_as):
    examples = [{"text": "雨がぬぽぽった。", "judgement": "bad"}]
    put(client_as("editor"), "v-to-lex", grammar="sample", examples=examples)
    (found,) = run_json("examples", "sample", "--name", "v-to-lex")["examples"]
    assert (found["outcome"], found["status"]) == ("unknown", "unknown_word")


@pytest.mark.parametrize(
    ("written", "sentences"),
    [
        ("* Dogs barks.  ", ["Dogs barks."]),
        ("The [big cat] slept.", ["The big cat slept.", "The [big cat] slept."]),
        ("B hoped (that) C won", ["B hoped (that) C won", "B hoped that C won"]),
        ("**Dogs** bark(ed)", ["Dogs bark(ed)"]),
    ],
)
def test_notation_is_not_parsed(written, sentences):
    assert [each.text for each in sentences_of(written)] == sentences


def test_marks_are_placed_past_brackets_and_a_writers_mark_says_which_word_counts(with_examples):
    with_examples({"plural-noun-lex": "<ex> [dogs] bark\n<nex> dogs **fish** barks"})
    assert [(e["outcome"], e["words"]) for e in rows()] == [("pass", ["dogs"]), ("pass", ["fish"])]


def test_strict_fails_only_on_what_the_baseline_lacks(with_examples, tmp_path):
    baseline = tmp_path / "accepted.json"
    baseline.write_text('{"findings": [{"code": "empty-leaf", "names": ["x"]}]}')
    with_examples(ACCEPTED)
    assert "*fish bark" in run("examples", "toy", "--strict", status=1).output
    run("examples", "toy", "--write-baseline", baseline)
    codes = [each["code"] for each in json.loads(baseline.read_text())["findings"]]
    assert codes == ["empty-leaf", "failing-wrong-example"]
    run("examples", "toy", "--strict", "--baseline", baseline)
    with_examples({**ACCEPTED, "noun-lex": "<ex> dogs barks"})
    output = run("examples", "toy", "--strict", "--baseline", baseline, status=1).output
    assert "dogs barks" in output
    assert "fish bark" not in output


def test_a_name_that_the_grammar_lacks_is_an_error(with_examples):
    with_examples(ACCEPTED)
    assert "nuon-lex" in run("examples", "toy", "--name", "nuon-lex", status=1).output


def test_known_outcomes_are_not_parsed_again_unless_damaged(with_examples, parsed):
    scope = with_examples(ACCEPTED)
    first = rows()
    assert rows() == first
    assert parsed == ["dogs bark", "fish bark"]
    path = folder_of(scope.snapshot, TRIALS_FOLLOW) / "examples.jsonl"
    path.write_bytes(path.read_bytes()[:-20])
    assert rows() == first
    assert parsed[2:] == ["fish bark"]


def test_failures_are_findings_and_unparsed_examples_are_not_called_sound(with_examples, client):
    with_examples({**ACCEPTED, "noun-lex": "<ex> dogs barks"})
    assert "failing-wrong-example" in run_json("check", "toy")["unchecked"]
    assert "Not checked" in client.get("/toy/health/failing-wrong-example").text
    (wrong,) = run_json("check", "toy", "--only", "failing-wrong-example")["findings"]
    assert (wrong["names"], wrong["about"]) == (["verb-lex"], "fish bark")
    (right,) = api(client, "health/failing-right-example")["items"]
    assert right["message"] == "“dogs barks” is a right example of noun-lex. It has no parse."
    assert "/toy/types/noun-lex" in client.get("/toy/health/failing-right-example").text
    assert "failing-wrong-example" not in run_json("check", "toy")["unchecked"]


def test_check_parses_a_few_examples_by_itself(with_examples, settings):
    settings.CHECK_EXAMPLES = True
    with_examples(ACCEPTED)
    assert "failing-wrong-example" in [e["code"] for e in run_json("check", "toy")["findings"]]
