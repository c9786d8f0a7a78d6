"""Lexical rules on the unifier of `lextypes`, so that a lookup never waits for the kernel."""

from dataclasses import dataclass, field
from functools import cached_property

from lextypes.structures.failures import UnificationError
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.paths import type_at
from lextypes.structures.rules import daughter_path
from lextypes.structures.signs import apply_rule, as_daughter, part_of
from lextypes.structures.system import TypeSystem
from parsing.morphology.lexemes import Lexeme
from parsing.sources import GrammarSources

_MOST_TESTS = 40


@dataclass
class PlainSign:
    system: TypeSystem
    structure: Structure
    is_mother: bool
    types: dict[Path, str] = field(default_factory=dict)

    @cached_property
    def as_daughter(self) -> Structure:
        return as_daughter(self.system, self.structure, 0, self.is_mother)

    def type_at(self, path: Path) -> str:
        if path not in self.types:
            self.types[path] = type_at(self.system, self.structure, path)
        return self.types[path]


@dataclass
class _Rule:
    structure: Structure
    daughter: Structure
    tests: dict[Path, str] = field(default_factory=dict)
    """The daughter's type at each path where it has clashed: a quick check, learnt as we go."""


class PlainSigns:
    """See `chains.Signs`. A rule that cannot be expanded is left out."""

    def __init__(self, sources: GrammarSources) -> None:
        self._system = sources.system
        self._rules: dict[str, _Rule] = {}
        for name, declaration in sources.instances("lex-rule").items():
            try:
                structure = self._system.instance(declaration)
            except UnificationError:
                continue
            if daughter := part_of(self._system, structure, daughter_path(0)):
                self._rules[name] = _Rule(structure, daughter)

    def of_entry(self, entry: Lexeme) -> PlainSign | None:
        try:
            return PlainSign(self._system, self._system.instance(entry.declaration()), False)
        except UnificationError:
            return None

    def of_rule(self, rule: str) -> PlainSign | None:
        found = self._rules.get(rule)
        return PlainSign(self._system, found.structure, True) if found else None

    def rules_for(self, sign: PlainSign) -> list[str]:
        return [name for name, rule in self._rules.items() if self._may_take(rule, sign)]

    def apply(self, rule: str, sign: PlainSign) -> PlainSign | None:
        own = self._rules[rule]
        try:
            mother = apply_rule(self._system, own.structure, [sign.as_daughter])
        except UnificationError:
            if len(own.tests) < _MOST_TESTS:
                self._learn(own, sign)
            return None
        return PlainSign(self._system, mother, True)

    def _may_take(self, rule: _Rule, sign: PlainSign) -> bool:
        glb = self._system.hierarchy.glb
        for path, wanted in rule.tests.items():
            if (own := sign.type_at(path)) and glb(own, wanted) is None:
                return False
        return True

    def _learn(self, rule: _Rule, sign: PlainSign) -> None:
        try:
            self._system.unify(rule.daughter, sign.structure)
        except UnificationError as error:
            path = error.failure.path
            # A mother loses its daughters before it is a daughter itself.
            is_kept = not path or path[0] not in self._system.settings.deleted_daughters
            if is_kept and (wanted := type_at(self._system, rule.daughter, path)):
                rule.tests[path] = wanted
