"""Finding the rules that a sign may be the key daughter of, by the quick check."""

from collections.abc import Iterable

from parsing.chart.slots import Slot
from parsing.kernel.quick_check import Candidates, QuickCheck
from parsing.rules import Rule


class RuleIndex:
    def __init__(self, check: QuickCheck, lexical: Iterable[Rule], keys: Iterable[Slot]) -> None:
        self.check = check
        self.lexical_rules: Candidates[Rule] = Candidates(check)
        self.keys: Candidates[Slot] = Candidates(check)
        for rule in lexical:
            self.lexical_rules.add(rule, check.types(rule.dag, rule.paths[0]))
        for slot in keys:
            self.keys.add(slot, check.types(slot.dag, slot.path))
