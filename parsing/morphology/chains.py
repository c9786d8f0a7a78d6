"""Which lexical rules unify with an entry, and with what they make of it."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from typing import Generic, Protocol, TypeVar

from parsing.morphology.lexemes import Lexeme
from parsing.morphology.routes import Chain

# How many signs the rules that change no spelling may make between two that do.
_MOST_SIGNS = 100
_CLOSURES_KEPT = 64

Sign = TypeVar("Sign")


class Signs(Protocol[Sign]):
    """A unifier, as far as lexical rules need one. None stands for failure."""

    def of_entry(self, entry: Lexeme) -> Sign | None: ...

    def of_rule(self, rule: str) -> Sign | None:
        """What the rule makes of any daughter."""

    def rules_for(self, sign: Sign) -> Sequence[str]:
        """The lexical rules that may apply, in the order of the files."""

    def apply(self, rule: str, sign: Sign) -> Sign | None: ...


class RuleChains(Generic[Sign]):
    """Not safe to share between threads."""

    def __init__(self, signs: Signs[Sign], spelling_rules: Collection[str]) -> None:
        self._signs = signs
        self._spelling = spelling_rules
        self._closure = lru_cache(_CLOSURES_KEPT)(self._find_closure)

    def next_rules(self, entry: Lexeme | None, spelt: Chain) -> dict[str, Chain]:
        """The rules that can apply after these spelling rules and before any other.

        Each comes with the shortest chain from the entry that ends in it, which may hold rules
        that change no spelling. With no entry, the one spelling rule may have had any daughter.
        """
        found: dict[str, Chain] = {}
        for chain, sign, rules in self._closure(entry, spelt):
            if chain and chain[-1] not in self._spelling:
                found.setdefault(chain[-1], chain)
            for rule in rules:
                is_wanted = rule in self._spelling and rule not in found
                if is_wanted and self._signs.apply(rule, sign) is not None:
                    found[rule] = (*chain, rule)
        return found

    def _find_closure(
        self, entry: Lexeme | None, spelt: Chain
    ) -> list[tuple[Chain, Sign, Sequence[str]]]:
        """Each sign that has had just these spelling rules, and the rules that it may take."""
        signs = self._signs
        closure = [
            (chain, sign, signs.rules_for(sign))
            for chain, sign in self._just_spelt(entry, spelt)
            if sign is not None
        ]
        for chain, sign, rules in closure:
            for rule in rules:
                if rule in self._spelling or rule in chain or len(closure) >= _MOST_SIGNS:
                    continue
                if (mother := signs.apply(rule, sign)) is not None:
                    closure.append(((*chain, rule), mother, signs.rules_for(mother)))
        return sorted(closure, key=lambda each: len(each[0]))

    def _just_spelt(
        self, entry: Lexeme | None, spelt: Chain
    ) -> Iterator[tuple[Chain, Sign | None]]:
        if entry is None:
            yield spelt, self._signs.of_rule(spelt[-1])
        elif not spelt:
            yield (), self._signs.of_entry(entry)
        else:
            for chain, sign, rules in self._closure(entry, spelt[:-1]):
                if spelt[-1] in rules:
                    yield (*chain, spelt[-1]), self._signs.apply(spelt[-1], sign)
