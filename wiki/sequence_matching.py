"""difflib's matcher with a limit on its work, which is otherwise cubic at worst."""

from collections.abc import Sequence
from difflib import Match, SequenceMatcher


class Allowance:
    """The comparisons that are left. Several matchers can share one."""

    def __init__(self, comparisons: int) -> None:
        self.left = comparisons


class BoundedMatcher(SequenceMatcher[str]):
    """When the allowance runs out, the stretches not yet compared count as different."""

    def __init__(
        self, old: Sequence[str], new: Sequence[str], allowance: Allowance, autojunk: bool = True
    ) -> None:
        super().__init__(None, old, new, autojunk)
        self._allowance = allowance
        # For each old item, difflib looks at every place where the new sequence has it.
        self._costs = [1 + len(self.b2j.get(item, ())) for item in old]  # type: ignore[attr-defined]

    def find_longest_match(
        self, alo: int = 0, ahi: int | None = None, blo: int = 0, bhi: int | None = None
    ) -> Match:
        self._allowance.left -= sum(self._costs[alo:ahi])
        if self._allowance.left < 0:
            return Match(alo, blo, 0)
        return super().find_longest_match(alo, ahi, blo, bhi)
