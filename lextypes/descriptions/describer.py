"""Describing the lexical types and rules of one grammar."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from lextypes.descriptions.categories import Categories
from lextypes.descriptions.clauses import word_clauses
from lextypes.descriptions.contrasts import contrast, structural_contrast
from lextypes.descriptions.frames import Clause, Description, Production
from lextypes.descriptions.phrases import quoted
from lextypes.descriptions.rule_clauses import production_of, rule_clauses
from lextypes.descriptions.rule_effects import RuleEffect, rule_effect
from lextypes.descriptions.syntax import Syntax
from lextypes.descriptions.words import Word, WordReader
from lextypes.source import Declaration
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.rules import daughter_path
from lextypes.structures.signs import part_of, unify_at
from lextypes.wording import N_

_KEPT_WORDS = 4096


@dataclass(frozen=True, slots=True)
class Rule:
    declaration: Declaration
    is_lexical: bool
    head: int | None
    """The head daughter, counted from 0."""


class Describer:
    """It expands every rule once, and each lexical type when it is first asked about."""

    def __init__(self, categories: Categories, rules: Mapping[str, Rule]) -> None:
        self._geometry = geometry = categories.geometry
        self._system, self._categories, self._rules = geometry.system, categories, rules
        self.effects: dict[str, RuleEffect] = {
            name: rule_effect(geometry, graph, rule.is_lexical, rule.head)
            for name, rule in rules.items()
            if (graph := self._rule_graph(name))
        }
        self._reader = WordReader(geometry, self._categories, Syntax(geometry, self.effects))
        self.word = lru_cache(_KEPT_WORDS)(self._read_word)
        """The facts about a type. None if it has no structure, or no head."""

    def lexical_type(self, name: str, confusable: Iterable[str] = ()) -> Description:
        """With one clause on each of the confusable types."""
        word = self.word(name)
        if word is None:
            return Description((self._silence(name),))
        clauses = [self._from_sign(each) for each in word_clauses(self._geometry, word)]
        clauses += filter(None, (self._contrast(name, word, other) for other in confusable))
        return Description(tuple(clauses), word.frame)

    def rule(self, name: str) -> Description:
        graph = self._rule_graph(name)
        if graph is None:
            return Description((_without_structure(),))
        effect = self.effects[name]
        production = production_of(self._geometry, self._categories, graph, effect)
        clauses = tuple(rule_clauses(self._geometry, graph, effect))
        return Description(clauses, production=production if effect.daughters else None)

    def rule_over(self, name: str, lexical_type: str) -> Production | None:
        """The rule with such a word as its head daughter; None if the word cannot be that."""
        effect, system, geometry = self.effects.get(name), self._system, self._geometry
        if effect is None or effect.head is None or effect.head >= len(effect.daughters):
            return None
        if effect.is_lexical or self.word(lexical_type) is None:
            return None
        # Only the category goes in, so that a stem can stand for its inflected forms. Failing that,
        # its head and the list that the rule fills stand for any phrase that the word heads.
        fates = effect.daughters[effect.head].fates.items()
        filled = {geometry.path_of(slot.list) for slot, fate in fates if fate.kind == "filled"}
        for paths in ([geometry.head[:-1]], [geometry.head, *sorted(filled)]):
            try:
                rule = system.instance(self._rules[name].declaration)
                for path in ((*geometry.synsem, *each) for each in paths):
                    if path and (part := part_of(system, system.constraint(lexical_type), path)):
                        rule = unify_at(system, rule, (*daughter_path(effect.head), *path), part)
            except UnificationError:
                continue
            return production_of(geometry, self._categories, unfold(system, rule), effect)
        return None

    def _contrast(self, name: str, word: Word, other_name: str) -> Clause | None:
        other = self.word(other_name)
        if other is None:
            return None
        if clause := contrast(self._geometry, word, other, other_name):
            return self._from_sign(clause)
        own, theirs = (unfold(self._system, self._system.constraint(n)) for n in (name, other_name))
        return structural_contrast(self._geometry, own, theirs, other_name)

    def _from_sign(self, clause: Clause) -> Clause:
        return replace(clause, path=(*self._geometry.synsem, *clause.path))

    def _read_word(self, name: str) -> Word | None:
        sign = self._type_graph(name)
        if sign is None or not self._geometry.head_type(self._geometry.synsem_of(sign)):
            return None
        return self._reader.read(sign)

    def _silence(self, name: str) -> Clause:
        """Why there is nothing to say."""
        if name not in self._system.types:
            return Clause("category", N_("Entries have this type, but it is not defined."))
        if self._type_graph(name) is None:
            return _without_structure()
        path = quoted(".".join(self._system.settings.head_path))
        return Clause("category", N_("Has no category: there is no %(path)s in it.", path=path))

    def _type_graph(self, name: str) -> Vertex | None:
        if name not in self._system.types:
            return None
        try:
            return unfold(self._system, self._system.constraint(name))
        except UnificationError:
            return None

    def _rule_graph(self, name: str) -> Vertex | None:
        try:
            return unfold(self._system, self._system.instance(self._rules[name].declaration))
        except UnificationError:
            return None


def _without_structure() -> Clause:
    return Clause("category", N_("Its constraints do not unify, so it has no structure."))
