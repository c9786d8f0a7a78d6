"""Applying lexical rules to an entry until it is spelt as in the text."""

from collections.abc import Container
from typing import NamedTuple

from lextypes.errors import LimitError
from lextypes.wording import N_
from parsing.grammar import CompiledGrammar
from parsing.lexical.item_budget import ItemBudget
from parsing.lexical.items import LexicalItem
from parsing.lexical.lookup import Match
from parsing.morphology.routes import Chain, Routes, Words

LONGEST_CHAIN = 100


class _Inflected(NamedTuple):
    item: LexicalItem
    stems: frozenset[Words]
    """How it may be spelt so far."""
    spelling_rules: Chain
    depth: int
    """How many rules of any kind have applied."""


class Inflector:
    """The lexical rules at work on one sentence."""

    def __init__(
        self, grammar: CompiledGrammar, spelling_rules: Container[str], budget: ItemBudget
    ) -> None:
        self._grammar = grammar
        self._spelling_rules = spelling_rules
        self._budget = budget

    def spelt(self, entry: LexicalItem, match: Match) -> list[LexicalItem]:
        """The entry and all that rules make of it, as far as they have the form of the tokens.

        A rule that changes no spelling may apply anywhere in the chain.
        """
        grammar, routes = self._grammar, match.routes
        found = [_Inflected(entry, match.stems, (), 0)]
        for item, stems, spelt, depth in found:
            self._count(item, depth)
            leading_on = {name for stem in stems for name in routes.steps[stem]}
            for rule in grammar.lexical_rules_for(item.structure):
                reached, chain = stems, spelt
                if rule.name in leading_on:
                    reached, chain = _step(routes, stems, spelt, rule.name), (*spelt, rule.name)
                elif rule.name in self._spelling_rules:
                    continue
                if reached and (sign := grammar.apply(rule, (item.structure,))) is not None:
                    mother = LexicalItem(rule.name, item.start, item.end, sign, item)
                    found.append(_Inflected(mother, reached, chain, depth + 1))
        return [each.item for each in found if routes.form in each.stems]

    def _count(self, item: LexicalItem, depth: int) -> None:
        self._budget.spend(1 if depth else 0)
        if depth > LONGEST_CHAIN:
            raise LimitError(
                N_(
                    "The lexical rule %(rule)s keeps applying to %(entry)s.",
                    rule=item.name,
                    entry=item.entry.name,
                )
            )


def _step(routes: Routes, stems: frozenset[Words], spelt: Chain, rule: str) -> frozenset[Words]:
    """As in ACE, a rule that is already in the chain must change the spelling to apply again."""
    if len(spelt) >= routes.longest:
        return frozenset()
    return frozenset(
        result
        for stem in stems
        for result in routes.steps[stem].get(rule, ())
        if result != stem or rule not in spelt
    )
