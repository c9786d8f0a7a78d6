"""How much of a profile was parsed and annotated."""

from dataclasses import dataclass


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

    @property
    def coverage(self) -> float | None:
        """The share of the well-formed items that have a reading."""
        return self.parsed / self.wellformed if self.wellformed else None

    @property
    def overgeneration(self) -> float | None:
        """The share of the ill-formed items that have a reading."""
        return self.overgenerated / self.illformed if self.illformed else None

    @property
    def ambiguity(self) -> float | None:
        """The mean readings of the well-formed items that have any."""
        return self.readings / self.parsed if self.parsed else None
