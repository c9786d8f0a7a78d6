"""Which rules and types to hold responsible where two parses of a sentence differ."""

from collections.abc import Iterable
from dataclasses import dataclass

from lextypedb.developing.snapshots.diff import Diff
from lextypedb.developing.snapshots.parse_summaries import ParseSummary, Used, Uses
from lextypes.models import Kind


@dataclass(frozen=True, slots=True, order=True)
class Involved:
    kind: str
    name: str
    """A rule, a lexical type, or an entry or root that was itself edited."""
    edit: str
    """The edited definition that reaches it, which may be its own. Empty if none does."""


class Suspects:
    """Holds what a sentence's readings use against what was edited."""

    def __init__(self, diff: Diff) -> None:
        self._instances = {
            (own.kind, name)
            for own in (diff.rules, diff.entries, diff.instances)
            for name in own.constrained
        }
        self._types = {each.name: each.source for each in diff.inherited().now()}
        self._types |= {name: name for name in diff.types.constrained}

    def involved(self, before: ParseSummary, after: ParseSummary) -> list[Involved]:
        """Returns the rules and types to blame for the difference between two parses.

        It looks first at what only one parse uses, then at wider parts of both, and takes the first
        part that an edit reaches. If none does, as after an edit to a REPP, it takes the narrowest.
        """
        if before.readings and after.readings:
            parts = [_differing(before.best, after.best), {*before.best, *after.best}]
            if before.readings != after.readings:
                forests = before.forest, after.forest
                only_one = forests[0].keys() ^ forests[1].keys()
                parts = [only_one, _differing(*forests), {*forests[0], *forests[1]}, *parts]
            narrowest = parts[0] or parts[1] if before.readings != after.readings else parts[0]
        else:
            parsed, failed = (before, after) if before.readings else (after, before)
            narrowest = {each for each in parsed.best_lexical if each.name not in failed.lexical}
            parts = [narrowest or set(parsed.best)]
        for part in parts:
            if edited := [each for each in self._named(part) if each.edit]:
                return edited
        return self._named(narrowest)

    def _named(self, part: Iterable[Used]) -> list[Involved]:
        return sorted(set(map(self._name, part)))

    def _name(self, used: Used) -> Involved:
        if (used.kind, used.name) in self._instances:
            return Involved(used.kind, used.name, used.name)
        edit = self._types.get(used.type, "")
        if used.kind == Kind.ENTRY:
            return Involved(Kind.TYPE.value, used.type, edit)
        return Involved(used.kind, used.name, edit)


def _differing(before: Uses, after: Uses) -> set[Used]:
    return {used for used in {*before, *after} if before.get(used) != after.get(used)}
