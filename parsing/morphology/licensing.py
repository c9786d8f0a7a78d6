"""Remembering which rules each class of entries takes, since unification is slow to find out."""

import threading
from collections.abc import Collection
from functools import cached_property
from typing import Any, Protocol

from parsing.morphology.chains import RuleChains, Signs
from parsing.morphology.lexemes import Lexeme, strings_in
from parsing.morphology.routes import Chain
from parsing.sources import GrammarSources

_MOST_KEPT = 50_000


class Memo(Protocol):
    """Where answers outlive the process. It may forget any of them."""

    def get(self, key: str, /) -> list[list[str]] | None: ...

    def __setitem__(self, key: str, value: list[list[str]], /) -> None: ...


class NotCheckedError(Exception):
    """The answer is not remembered, and there is no time to work it out."""


class Licensing:
    """Safe to share between threads. With `may_unify` off, it raises `NotCheckedError`."""

    def __init__(
        self,
        sources: GrammarSources,
        spelling_rules: Collection[str],
        memo: Memo,
        signs: Signs[Any] | None = None,
    ) -> None:
        """Without `signs`, the plain unifier is loaded when it is first needed."""
        self._signs = signs
        self._sources = sources
        self._spelling_rules = spelling_rules
        self._memo = memo
        self._known: dict[str, dict[str, Chain]] = {}
        self._strings: frozenset[str] | None = None
        self._unifying = threading.Lock()

    def next_rules(
        self, entry: Lexeme | None, spelt: Chain, may_unify: bool = True
    ) -> dict[str, Chain]:
        """As `RuleChains.next_rules`."""
        key = " ".join((self.class_of(entry, may_unify) if entry else "any", *spelt))
        if (known := self._known.get(key)) is not None:
            return known
        chains = self._memo.get(key)
        if chains is None:
            if not may_unify:
                raise NotCheckedError
            with self._unifying:
                chains = list(map(list, self._chains.next_rules(entry, spelt).values()))
            self._memo[key] = chains
        if len(self._known) > _MOST_KEPT:
            self._known.clear()
        known = self._known[key] = {chain[-1]: tuple(chain) for chain in chains}
        return known

    def class_of(self, entry: Lexeme, may_unify: bool = True) -> str:
        """The entry's `inflection_class`, given the strings that the types and rules mention."""
        if self._strings is None:
            stored = self._memo.get("strings")
            if stored is None:
                if not may_unify:
                    raise NotCheckedError
                stored = self._memo["strings"] = [sorted(self._grammar_strings())]
            self._strings = frozenset(stored[0])
        return entry.inflection_class(self._strings)

    def _grammar_strings(self) -> set[str]:
        sources = self._sources
        declarations = (*sources.system.types.values(), *sources.instances("lex-rule").values())
        return strings_in(each.text for own in declarations for each in own.statements)

    @cached_property
    def _chains(self) -> RuleChains[Any]:
        from parsing.morphology.plain_signs import PlainSigns

        return RuleChains(self._signs or PlainSigns(self._sources), self._spelling_rules)
