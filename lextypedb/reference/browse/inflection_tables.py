"""The tables of forms, patterns and lexical rules, as the rows of their downloads."""

from collections.abc import Iterator, Sequence

from lextypedb.reference.browse.paradigms import EntryForms, TakenRule
from lextypedb.reference.browse.rule_patterns import RulePatterns

Rows = Iterator[Sequence[object]]


def form_rows(paradigm: EntryForms) -> Rows:
    yield "form", "rules", "tokens"
    for each in paradigm.forms:
        yield each.form, "; ".join(" + ".join(chain) for chain in each.chains), each.tokens


def pattern_rows(rule: RulePatterns) -> Rows:
    yield "pattern", "examples"
    for pattern in rule.patterns:
        yield pattern.text, "; ".join(f"{each.word} → {each.form}" for each in pattern.examples)


def rule_rows(rules: list[TakenRule]) -> Rows:
    yield "rule", "after", "word", "form"
    for each in rules:
        yield each.rule.name, " + ".join(each.after), *(each.example or ("", ""))
