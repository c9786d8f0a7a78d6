"""Lexical rules on the kernel, for going through a whole lexicon."""

from typing import NamedTuple

from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.morphology.lexemes import Lexeme


class KernelSign(NamedTuple):
    dag: Dag
    rule: str
    """That which made it; empty for an entry."""


class KernelSigns:
    """See `chains.Signs`."""

    def __init__(self, grammar: CompiledGrammar) -> None:
        self._grammar = grammar
        self._rules = {rule.name: rule for rule in grammar.lexical_rules}
        self._fed = {"": list(self._rules)}

    def of_entry(self, entry: Lexeme) -> KernelSign | None:
        dag = self._grammar.kernel.expand(entry.declaration())
        return None if dag is None else KernelSign(dag, "")

    def of_rule(self, rule: str) -> KernelSign | None:
        grammar, found = self._grammar, self._rules.get(rule)
        dag = grammar.kernel.restrict(found.dag, grammar.without_daughters) if found else None
        return None if dag is None else KernelSign(dag, rule)

    def rules_for(self, sign: KernelSign) -> list[str]:
        """Those that can take some mother of the rule that made this sign."""
        if sign.rule not in self._fed:
            mother = self.of_rule(sign.rule)
            self._fed[sign.rule] = [r for r in self._rules if mother and self.apply(r, mother)]
        return self._fed[sign.rule]

    def apply(self, rule: str, sign: KernelSign) -> KernelSign | None:
        dag = self._grammar.apply(self._rules[rule], [sign.dag], thorough=True)
        return None if dag is None else KernelSign(dag, rule)
