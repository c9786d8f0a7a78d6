"""Finding the rules that a sign may be the key daughter of, by the quick check."""

from collections.abc import Iterable

from parsing.chart.slots import Slot
from parsing.kernel import Cells
from parsing.kernel.quick_check import Candidates, QuickCheck
from parsing.rules import Rule

_KEPT_ANSWERS = 20_000


class RuleIndex:
    def __init__(self, check: QuickCheck, lexical: Iterable[Rule], keys: Iterable[Slot]) -> None:
        self.check = check
        self.lexical_rules: Candidates[Rule] = Candidates(check)
        self._keys: Candidates[Slot] = Candidates(check)
        self._answers: dict[tuple[object, ...], list[Slot]] = {}
        for rule in lexical:
            self.lexical_rules.add(rule, check.types(rule.dag, rule.paths[0]))
        for slot in keys:
            self._keys.add(slot, check.types(slot.dag, slot.path))

    def keys_for(self, types: Cells, kind: int, has_left: bool, has_right: bool) -> list[Slot]:
        """The key slots that an edge may fill, given whether there are words on either side.

        Most edges have the same quick-check types as an earlier one, so the answers are kept.
        """
        question = (types.tobytes(), kind, has_left, has_right)
        answer = self._answers.get(question)
        if answer is None:
            if len(self._answers) > _KEPT_ANSWERS:
                self._answers.clear()
            answer = self._answers[question] = [
                slot
                for slot in self._keys.passing(types)
                if kind & slot.type_bit and _has_room(slot, has_left, has_right)
            ]
        return answer


def _has_room(key: Slot, has_left: bool, has_right: bool) -> bool:
    needs_left, needs_right = key.rule.key > 0, key.rule.key < key.rule.arity - 1
    if key.is_spanning_only:
        return (needs_left, needs_right) == (has_left, has_right)
    return (has_left or not needs_left) and (has_right or not needs_right)
