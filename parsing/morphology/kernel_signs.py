"""Lexical rules on the kernel, for going through a whole lexicon."""

from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.morphology.lexemes import Lexeme


class KernelSigns:
    """See `chains.Signs`."""

    def __init__(self, grammar: CompiledGrammar) -> None:
        self._grammar = grammar
        self._rules = {rule.name: rule for rule in grammar.lexical_rules}

    def of_entry(self, entry: Lexeme) -> Dag | None:
        return self._grammar.kernel.expand(entry.declaration())

    def of_rule(self, rule: str) -> Dag | None:
        grammar, found = self._grammar, self._rules.get(rule)
        return grammar.kernel.restrict(found.dag, grammar.without_daughters) if found else None

    def rules_for(self, sign: Dag) -> list[str]:
        return [rule.name for rule in self._grammar.lexical_rules_for(sign)]

    def apply(self, rule: str, sign: Dag) -> Dag | None:
        return self._grammar.apply(self._rules[rule], [sign], thorough=True)
