"""Which lexical rules unify with an entry, and with what they make of it.

This uses the unifier of `lextypes`, so that looking up a word never waits for the kernel.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from lextypes.structures.failures import UnificationError
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.paths import type_at
from lextypes.structures.rules import daughter_path
from lextypes.structures.signs import apply_rule, as_daughter, part_of
from lextypes.structures.system import TypeSystem
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.routes import Chain
from parsing.sources import GrammarSources

# How many signs the rules that change no spelling may make between two that do.
_MOST_SIGNS = 100
_MOST_TESTS = 40
_CLOSURES_KEPT = 64


@dataclass
class _Sign:
    system: TypeSystem
    structure: Structure
    chain: Chain
    types: dict[Path, str] = field(default_factory=dict)

    @cached_property
    def as_daughter(self) -> Structure:
        return as_daughter(self.system, self.structure, 0, is_phrase=bool(self.chain))

    def type_at(self, path: Path) -> str:
        if path not in self.types:
            self.types[path] = type_at(self.system, self.structure, path)
        return self.types[path]


@dataclass
class _Rule:
    name: str
    structure: Structure
    daughter: Structure
    tests: dict[Path, str] = field(default_factory=dict)
    """The daughter's type at each path where it has clashed: a quick check, learnt as we go."""


class RuleChains:
    """Not safe to share between threads."""

    def __init__(self, sources: GrammarSources, spelling_rules: Collection[str]) -> None:
        self._system = sources.system
        self._rules: dict[str, _Rule] = {}
        for name, declaration in sources.instances("lex-rule").items():
            try:
                structure = self._system.instance(declaration)
            except UnificationError:
                continue
            if daughter := part_of(self._system, structure, daughter_path(0)):
                self._rules[name] = _Rule(name, structure, daughter)
        self._spelling = [rule for name, rule in self._rules.items() if name in spelling_rules]
        self._silent = [rule for name, rule in self._rules.items() if name not in spelling_rules]
        self._signs = lru_cache(_CLOSURES_KEPT)(self._find_signs)

    def next_rules(self, entry: Lexeme | None, spelt: Chain) -> dict[str, Chain]:
        """The rules that can apply after these spelling rules and before any other.

        Each comes with the shortest chain from the entry that ends in it, which may hold rules
        that change no spelling. With no entry, the first rule may have had any daughter.
        """
        signs = self._signs(entry, spelt)
        found: dict[str, Chain] = {}
        for sign in signs:
            if sign.chain and sign.chain[-1:] != spelt[-1:]:
                found.setdefault(sign.chain[-1], sign.chain)
        for rule in self._spelling:
            if mother := next(filter(None, (self._apply(rule, sign) for sign in signs)), None):
                found[rule.name] = mother.chain
        return found

    def _find_signs(self, entry: Lexeme | None, spelt: Chain) -> list[_Sign]:
        """All that has had just these spelling rules, the shortest chains first."""
        signs = list(self._first_signs(entry, spelt))
        for sign in signs:
            for rule in self._silent:
                is_wanted = rule.name not in sign.chain and len(signs) < _MOST_SIGNS
                if is_wanted and (mother := self._apply(rule, sign)):
                    signs.append(mother)
        return sorted(signs, key=lambda sign: len(sign.chain))

    def _first_signs(self, entry: Lexeme | None, spelt: Chain) -> Iterable[_Sign]:
        system = self._system
        if entry and not spelt:
            try:
                return [_Sign(system, system.instance(entry.declaration()), ())]
            except UnificationError:
                return []
        if not (rule := self._rules.get(spelt[-1])):
            return []
        if not entry:
            return [_Sign(system, rule.structure, spelt)]
        return filter(None, (self._apply(rule, sign) for sign in self._signs(entry, spelt[:-1])))

    def _apply(self, rule: _Rule, sign: _Sign) -> _Sign | None:
        system = self._system
        glb = system.hierarchy.glb
        for path, wanted in rule.tests.items():
            if (own := sign.type_at(path)) and glb(own, wanted) is None:
                return None
        try:
            mother = apply_rule(system, rule.structure, [sign.as_daughter])
        except UnificationError:
            if len(rule.tests) < _MOST_TESTS:
                self._learn(rule, sign)
            return None
        return _Sign(system, mother, (*sign.chain, rule.name))

    def _learn(self, rule: _Rule, sign: _Sign) -> None:
        try:
            self._system.unify(rule.daughter, sign.structure)
        except UnificationError as error:
            path = error.failure.path
            # A mother loses its daughters before it is a daughter itself.
            is_kept = not path or path[0] not in self._system.settings.deleted_daughters
            if is_kept and (wanted := type_at(self._system, rule.daughter, path)):
                rule.tests[path] = wanted
