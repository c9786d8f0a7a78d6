"""From an entry to the forms that the grammar's lexical rules make of it."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

from parsing.morphology.analyser import Analyser
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.licensing import NotCheckedError
from parsing.morphology.routes import Chain

_MOST_FORMS = 100


@dataclass(frozen=True, slots=True)
class Inflection:
    form: str
    rules: Chain


@dataclass(frozen=True, slots=True)
class Paradigm:
    inflections: tuple[Inflection, ...]
    """The entry's own word first, then by the number of spelling rules."""
    depth: int
    """All the chains with up to this many spelling rules are there."""
    is_complete: bool
    """False if the next depth would pass 100 forms, or the deadline."""


def paradigm(analyser: Analyser, entry: Lexeme, deadline: float = math.inf) -> Paradigm:
    """Chains of one spelling rule are always given. The deadline is a time of `time.monotonic`."""
    level: list[tuple[Inflection, Chain]] = [(Inflection(entry.word, ()), ())]
    found: list[Inflection] = []
    for depth in range(analyser.spelling.longest + 1) if entry.word.strip() else ():
        found += [inflection for inflection, _ in level]
        earlier, level = level, []
        try:
            for inflection, spelt in earlier:
                may_unify = not depth or time.monotonic() < deadline
                level += _longer(analyser, entry, inflection, spelt, may_unify)
                if depth and len(found) + len(level) > _MOST_FORMS:
                    return Paradigm(tuple(found), depth, is_complete=False)
        except NotCheckedError:
            return Paradigm(tuple(found), depth, is_complete=False)
        if not level:
            return Paradigm(tuple(found), depth, is_complete=True)
    return Paradigm(tuple(found), analyser.spelling.longest, is_complete=True)


def _longer(
    analyser: Analyser, entry: Lexeme, inflection: Inflection, spelt: Chain, may_unify: bool
) -> Iterator[tuple[Inflection, Chain]]:
    spelling, licensing = analyser.spelling, analyser.licensing
    if not spelling.rules:
        return
    if spelt and spelling.rules.keys().isdisjoint(
        licensing.next_rules(None, spelt[-1:], may_unify)
    ):
        return
    for rule, chain in licensing.next_rules(entry, spelt, may_unify).items():
        if rule in spelling.rules and rule not in spelt:
            for words in spelling.inflect(rule, inflection.form.split()):
                yield Inflection(" ".join(words), chain), (*spelt, rule)
