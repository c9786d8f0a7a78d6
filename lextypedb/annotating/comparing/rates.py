"""How often each profile uses a type, which shows the differences between domains."""

from collections.abc import Sequence
from dataclasses import dataclass

from lextypedb.annotating.comparing.selection import counted_types
from lextypedb.runtime.scope import Scope
from lextypes.models import Definition
from treebank.queries.usage import profile_rates


@dataclass(frozen=True, slots=True)
class ProfileUse:
    profile: str
    total: int
    tokens: list[int]
    """Of each type."""

    @property
    def per_thousand(self) -> list[float]:
        return [1000 * tokens / self.total for tokens in self.tokens]


def uses_by_profile(scope: Scope, names: Sequence[str]) -> list[ProfileUse]:
    """Every profile with trees, the one that uses the types most first."""
    groups = [counted_types(scope, name) for name in names]
    rates = profile_rates(scope.snapshot, frozenset().union(*groups))
    uses = [
        ProfileUse(
            rate.profile, rate.total, [sum(rates[t][row].tokens for t in own) for own in groups]
        )
        for row, rate in enumerate(next(iter(rates.values()), []))
    ]
    return sorted(uses, key=lambda use: (-sum(use.tokens) / use.total, use.profile))


def rate_section(scope: Scope, subject: Definition) -> list[ProfileUse] | None:
    """Returns the rates for a type's page, or None if there are no profiles to compare."""
    uses = uses_by_profile(scope, [subject.name]) if subject.tokens else []
    return uses if len(uses) > 1 else None
