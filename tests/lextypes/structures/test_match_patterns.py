import pytest

from lextypes.structures import regexes
from lextypes.structures.faults import type_problems
from tests.support.structures import system_of, value


def narrowed(pattern, text):
    return system_of(f"""
        a := *top* & [ FORM {pattern} ].
        b := a & [ FORM "{text}" ].
    """)


def test_an_expression_that_backtracks_without_end_is_stopped_and_placed(monkeypatch):
    monkeypatch.setattr(regexes, "REGEX_SECONDS", 0.02)
    (problem,) = type_problems(narrowed("^(a|aa|a.)+$", "a" * 80 + "!!b!"))
    assert (problem.code, problem.file, problem.line) == ("structure-limit", "types.tdl", 2)
    assert "^(a|aa|a.)+$ passes the limit" in problem.message


@pytest.mark.parametrize(
    ("pattern", "cause"), [("^(a$", "missing )"), ("^((a{900}){900}){900}$", "limit of 100,000")]
)
def test_an_expression_that_cannot_be_compiled_is_reported_and_rules_nothing_out(pattern, cause):
    system = narrowed(pattern, "fox")
    (problem,) = type_problems(system)
    assert (problem.code, problem.line) == ("unread-regex", 1)
    assert cause in problem.message
    assert value(system, "b", "FORM") == '"fox"'


def test_posix_classes_know_every_script():
    assert type_problems(narrowed("^[[:upper:]][[:lower:]]{3}$", "Лиса")) == []
    assert [p.code for p in type_problems(narrowed("^[[:alpha:]]+$", "b52"))] == ["type-clash"]
