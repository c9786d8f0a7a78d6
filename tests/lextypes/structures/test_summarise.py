import pickle

import pytest

from lextypes.discovery import find_grammar
from lextypes.loading import load_grammar
from lextypes.structures.rules import RuleShape
from lextypes.structures.summary import TypeSummary, summarise_types

RULES = """\
unary := sign & [ ARGS < sign > ].
head-final := headed & [ HEAD-DTR #h, ARGS < sign, #h > ].
head-first := sign & [ SYNSEM #s, ARGS < [ SYNSEM #s ], sign, sign > ].
headless := sign & [ ARGS < sign, sign > ].
"""
HEADED = "headed := sign & [ HEAD-DTR sign ]."


def summarise(folder, *names):
    return summarise_types(load_grammar(find_grammar(folder)), names)


def test_a_lexical_type_has_a_head_a_valency_and_a_content(write_grammar):
    found = summarise(write_grammar(), "noun-lex", "head")
    assert found.types == {"noun-lex": TypeSummary("noun", "valence", "mrs"), "head": TypeSummary()}
    assert found.problems == ()
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_clash_costs_only_the_types_below_it(write_grammar):
    types = """\
        noun-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun ].
        odd := noun-lex & [ SYNSEM.LOCAL.CAT.HEAD verb ].
        verb-lex := odd.
    """
    found = summarise(write_grammar(types), "noun-lex", "verb-lex")
    assert [summary.head for summary in found.types.values()] == ["noun", ""]
    assert [(p.name, p.line) for p in found.problems] == [("odd", 2), ("verb-lex", 3)]
    assert "at SYNSEM.LOCAL.CAT.HEAD, noun and verb do not unify" in found.problems[0].message


def test_entries_of_an_undefined_type_make_one_problem(write_grammar):
    [problem] = summarise(write_grammar(""), "noun-lex").problems
    assert str(problem) == (
        "lexicon.tdl:1: dog_n and 1 more have the type noun-lex, which is not defined"
    )


def test_the_shapes_of_rules_are_derived(write_grammar):
    assert summarise(write_grammar(HEADED, rules=RULES)).rules == {
        "unary": RuleShape(1, 0),
        "head-final": RuleShape(2, 1),
        "head-first": RuleShape(3, 0),
        "headless": RuleShape(2, None),
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_table_of_rule_heads_comes_first_and_its_faults_are_reported(write_grammar, encoding):
    table = "Headless 2 1 ; a comment\r\n\r\nunary 1 5\r\n".encode(encoding)
    found = summarise(write_grammar(HEADED, rules=RULES, files={"etc/rules.hds": table}))
    assert (found.rules["headless"], found.rules["unary"]) == (RuleShape(2, 1), RuleShape(1, 0))
    assert [(p.file, p.line) for p in found.problems] == [("etc/rules.hds", 3)]


def test_a_listed_rule_that_does_not_unify_is_reported_all_the_same(write_grammar):
    files = {"etc/rules.hds": "odd 1 0"}
    found = summarise(write_grammar(rules="odd := sign & [ ARGS noun ].", files=files))
    assert [problem.code for problem in found.problems] == ["type-clash"]
    assert found.rules == {"odd": RuleShape(1, 0)}
