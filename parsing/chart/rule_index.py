"""Finding the rules that a sign may be a daughter of, by the quick check."""

from collections.abc import Iterable
from dataclasses import dataclass

from parsing.chart.slots import Slot
from parsing.kernel import Cells
from parsing.kernel.quick_check import Candidates, QuickCheck
from parsing.rules import Rule

_KEPT_ANSWERS = 20_000


@dataclass(frozen=True, slots=True)
class Prospects:
    """What an edge may become, as far as the quick check can tell."""

    keys: list[Slot]
    second: list[Slot]
    """The slots that are filled right after a key."""


class RuleIndex:
    def __init__(self, check: QuickCheck, lexical: Iterable[Rule], keys: Iterable[Slot]) -> None:
        self.check = check
        self.lexical_rules: Candidates[Rule] = Candidates(check)
        self._keys: Candidates[Slot] = Candidates(check)
        self._second: Candidates[Slot] = Candidates(check)
        self._answers: dict[tuple[object, ...], Prospects] = {}
        for rule in lexical:
            self.lexical_rules.add(rule, check.types(rule.dag, rule.paths[0]))
        for key in keys:
            self._keys.add(key, check.types(key.dag, key.path))
            if key.next:
                self._second.add(key.next, check.types(key.dag, key.next.path))

    def prospects(self, types: Cells, kind: int, has_left: bool, has_right: bool) -> Prospects:
        """For an edge with these types, given whether there are words on either side of it.

        Most edges have the same quick-check types as an earlier one, so the answers are kept.
        """
        question = (types.tobytes(), kind, has_left, has_right)
        answer = self._answers.get(question)
        if answer is None:
            if len(self._answers) > _KEPT_ANSWERS:
                self._answers.clear()
            keys = [key for key in self._keys.passing(types) if kind & key.type_bit]
            answer = self._answers[question] = Prospects(
                [key for key in keys if _has_room(key, has_left, has_right)],
                [slot for slot in self._second.passing(types) if kind & slot.type_bit],
            )
        return answer


def _has_room(key: Slot, has_left: bool, has_right: bool) -> bool:
    needs_left, needs_right = key.rule.key > 0, key.rule.key < key.rule.arity - 1
    if key.is_spanning_only:
        return (needs_left, needs_right) == (has_left, has_right)
    return (has_left or not needs_left) and (has_right or not needs_right)
