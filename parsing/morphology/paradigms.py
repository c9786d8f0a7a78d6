"""From an entry to the forms that the grammar's lexical rules make of it."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass

from parsing.morphology.analyser import Analyser
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.licensing import NotCheckedError
from parsing.morphology.routes import Chain

_MOST_FORMS = 150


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
    """False if the next depth could pass 150 forms, or the deadline has passed."""
    is_out_of_time: bool = False


def paradigm(analyser: Analyser, entry: Lexeme, deadline: float = math.inf) -> Paradigm:
    """Chains of one spelling rule are always given. For the deadline, see `Analyser.analyse`."""
    spelling, licensing = analyser.spelling, analyser.licensing
    found = [Inflection(entry.word, ())]
    level: list[tuple[Inflection, Chain]] = [(found[0], ())]
    for depth in range(spelling.longest if spelling.rules and entry.word.strip() else 0):
        may_unify = not depth or time.thread_time() < deadline
        try:
            if depth:
                # What follows a rule for any entry is a bound on what follows it for this one.
                sizes = [
                    len(spelling.rules.keys() & licensing.next_rules(None, spelt[-1:], may_unify))
                    for _, spelt in level
                ]
                if any(sizes) and len(found) + sum(sizes) > _MOST_FORMS:
                    return Paradigm(tuple(found), depth, is_complete=False)
                level = [each for each, size in zip(level, sizes, strict=True) if size]
            level = [new for each in level for new in _longer(analyser, entry, *each, may_unify)]
        except NotCheckedError:
            return Paradigm(tuple(found), depth, is_complete=False, is_out_of_time=True)
        if not level:
            return Paradigm(tuple(found), depth, is_complete=True)
        found += [inflection for inflection, _ in level]
    return Paradigm(tuple(found), spelling.longest, is_complete=True)


def _longer(
    analyser: Analyser, entry: Lexeme, inflection: Inflection, spelt: Chain, may_unify: bool
) -> Iterator[tuple[Inflection, Chain]]:
    spelling = analyser.spelling
    chains = analyser.licensing.next_rules(entry, spelt, may_unify)
    for rule in spelling.rules:
        if rule in chains and rule not in spelt:
            for words in spelling.inflect(rule, inflection.form.split() or [inflection.form]):
                yield Inflection(" ".join(words), chains[rule]), (*spelt, rule)
