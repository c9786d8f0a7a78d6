"""Coverage, ambiguity and overgeneration, for each profile and snapshot."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.runtime.scope import Scope
from lextypes.errors import NotFoundError
from lextypes.translating import translated
from treebank.models import Profile
from treebank.profile_counts import ProfileCounts, add_counts, stored_counts


@dataclass(frozen=True, slots=True)
class Measurement:
    snapshot: int
    profile: str
    """Empty for all the profiles together."""
    wellformed: int
    illformed: int
    coverage: float | None
    ambiguity: float | None
    overgeneration: float | None
    unknown: str = ""
    """What the profile lacks, if that is why a measure is None. See `ProfileCounts.unknown`."""
    unknown_reason: str = ""


def measurements(scope: Scope) -> list[Measurement]:
    """By snapshot, oldest first: all of its profiles together, and then each one."""
    rows = Profile.objects.filter(snapshot__grammar=scope.grammar, snapshot__number__isnull=False)
    counts: dict[int, dict[str, ProfileCounts]] = defaultdict(dict)
    for number, name, stored in rows.values_list("snapshot__number", "name", "stored__counts"):
        counts[number or 0][name] = ProfileCounts(**stored_counts(stored))
    return [
        Measurement(
            *(number, name, own.wellformed, own.illformed),
            *(own.coverage, own.ambiguity, own.overgeneration),
            *(own.unknown, translated(own.unknown_reason)),
        )
        for number, named in sorted(counts.items())
        for name, own in [("", add_counts(list(named.values()))), *sorted(named.items())]
    ]


def of_profile(everything: list[Measurement], profile: str) -> list[Measurement]:
    own = [each for each in everything if each.profile == profile]
    if profile and not own:
        known = ", ".join(sorted({each.profile for each in everything} - {""}))
        message = _("There is no profile called %(name)s. The profiles are: %(all)s.")
        raise NotFoundError(message % {"name": profile, "all": known})
    return own
