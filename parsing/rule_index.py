"""Finding the rules that a sign may be the key daughter of, by the quick check."""

from collections.abc import Iterable, Sequence

from lextypes.structures.nodes import Path
from parsing.kernel import Kernel
from parsing.kernel.quick_check import Candidates, QuickCheck
from parsing.rules import Rule


class RuleIndex:
    def __init__(self, kernel: Kernel, rules: Iterable[Rule], paths: Sequence[Path]) -> None:
        self.check = QuickCheck(kernel, paths or [()])
        self.lexical_rules: Candidates[Rule] = Candidates(self.check)
        self.phrase_rules: Candidates[Rule] = Candidates(self.check)
        for rule in rules:
            candidates = self.lexical_rules if rule.is_lexical else self.phrase_rules
            candidates.add(rule, self.check.types(rule.dag, rule.paths[rule.key]))
