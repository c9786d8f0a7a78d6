"""How much of a profile was parsed and annotated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, Literal, get_args

from lextypes.wording import N_

UnknownCause = Literal[
    "",
    "uncounted",
    "forest",
    "outdated-readings",
    "no-readings",
    "partly-parsed",
    "not-parsed",
    "no-edges",
    "outdated",
]
"""What a profile can lack, the least grave first."""

_ONLY_AMBIGUITY = ("", "uncounted", "forest", "outdated-readings")
_REASONS = {
    "uncounted": N_("Ambiguity is unknown: some parses have a tree but no number of readings."),
    "forest": N_("Ambiguity is unknown: a full-forest profile does not count its readings."),
    "outdated-readings": N_(
        "Ambiguity is unknown: lextypedb 0.1.0 read what may be a full-forest profile. "
        "A new import reads it again."
    ),
    "no-readings": N_("The figures are unknown: the parse table has no numbers of readings."),
    "partly-parsed": N_("The figures are unknown: some items were never given to the parser."),
    "not-parsed": N_("The figures are unknown: the items were never given to the parser."),
    "no-edges": N_(
        "The figures are unknown: in a full-forest profile only the edge table says what "
        "parsed, and it is empty or incomplete."
    ),
    "outdated": N_(
        "The figures are unknown: lextypedb 0.1.0 read what may be a full-forest profile, and "
        "took rejected and unannotated items for unparsed. A new import reads it again."
    ),
}


@dataclass(frozen=True, slots=True)
class ProfileCounts:
    items: int
    wellformed: int
    illformed: int
    parsed: int
    """Well-formed items that have a reading."""
    overgenerated: int
    """Ill-formed items that have a reading."""
    readings: int
    """Of all the well-formed items together."""
    sentences: int
    tokens: int
    rejected: int
    annotated: bool
    unverified: bool
    """Whether its sentences are the parser's first results."""
    unknown: UnknownCause = field(default="", kw_only=True)
    """What the profile lacks, if anything. The counts of parses and readings are then no guide."""

    @property
    def unknown_reason(self) -> str:
        """A sentence on which of the three measures are unknown, and why; or nothing."""
        return _REASONS.get(self.unknown, "")

    @property
    def knows_parses(self) -> bool:
        """Whether the profile says which items parsed."""
        return self.unknown in _ONLY_AMBIGUITY

    @property
    def coverage(self) -> float | None:
        """The share of the well-formed items that have a reading."""
        return self.parsed / self.wellformed if self.wellformed and self.knows_parses else None

    @property
    def overgeneration(self) -> float | None:
        """The share of the ill-formed items that have a reading."""
        return self.overgenerated / self.illformed if self.illformed and self.knows_parses else None

    @property
    def ambiguity(self) -> float | None:
        """The mean readings of the well-formed items that have any."""
        return self.readings / self.parsed if self.parsed and not self.unknown else None


def stored_counts(stored: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of `ProfileCounts`, from those in the database.

    Release 0.1.0 knew nothing of forests. Its counts can be trusted only where some item has
    several readings, which none has in a full-forest profile.
    """
    if "unknown" in stored or stored["readings"] > stored["parsed"]:
        return dict(stored)
    items = stored["wellformed"] + stored["illformed"]
    unparsed = items - stored["parsed"] - stored["overgenerated"]
    return {**stored, "unknown": "outdated" if unparsed else "outdated-readings"}


def add_counts(counts: Sequence[ProfileCounts]) -> ProfileCounts:
    """Of several profiles together. What is unknown of one is unknown of all."""
    names = [each.name for each in fields(ProfileCounts) if each.type is int]
    sums = {name: sum(getattr(each, name) for each in counts) for name in names}
    lacking: list[UnknownCause] = ["", *(each.unknown for each in counts)]
    unknown = max(lacking, key=get_args(UnknownCause).index)
    return ProfileCounts(**sums, annotated=False, unverified=False, unknown=unknown)
