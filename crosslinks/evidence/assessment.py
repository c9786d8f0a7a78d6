"""The proposals for every type and dictionary. A type of few words borrows from types like it."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import sqrt
from typing import Literal

from crosslinks.evidence.proposals import FEWEST_WORDS, Kin, Proposal, proposal_for
from crosslinks.evidence.records import DictionaryEvidence, Side, TypeEvidence

_NOTHING = TypeEvidence(0, 0, {})


@dataclass(frozen=True, slots=True)
class Assessment:
    """Both are by the name of the dictionary."""

    evidence: Mapping[str, DictionaryEvidence]
    proposals: Mapping[str, Mapping[Side, Proposal]]

    def of(self, dictionary: str, name: str, pooled: bool = False) -> TypeEvidence:
        return self.evidence[dictionary].types.get((name, pooled), _NOTHING)

    def proposal(self, dictionary: str, name: str, pooled: bool = False) -> Proposal:
        return self.proposals[dictionary].get((name, pooled), Proposal("", "no-such-word"))


def assess(evidence: Mapping[str, DictionaryEvidence], heads: Mapping[str, str]) -> Assessment:
    """`heads` has the head type of each lexical type."""
    tagged = {name: _tagged_classes(own) for name, own in evidence.items() if own.tagger}
    # The dictionary that makes the most distinctions gives the closest kin.
    finest = sorted(tagged, key=lambda name: (-len(set(tagged[name].values())), name))
    proposals = {}
    for name, own in evidence.items():
        families = [
            _Families(own, tagged[other], "other-dictionary") for other in finest if other != name
        ]
        if len(set(heads.values())) > 1:
            families.append(_Families(own, heads, "head"))
        proposals[name] = {
            side: proposal_for(found, own.pos_words, None if side[1] else _kin(families, side[0]))
            for side, found in own.types.items()
        }
    return Assessment(evidence, proposals)


def _tagged_classes(evidence: DictionaryEvidence) -> dict[str, str]:
    """The part of speech of each lexical type that running text settles."""
    found = {
        name: proposal_for(own, evidence.pos_words, None)
        for (name, pooled), own in evidence.types.items()
        if not pooled
    }
    return {name: proposal.pos for name, proposal in found.items() if proposal.ground == "text"}


def _kin(families: Sequence["_Families"], name: str) -> Kin | None:
    return next(filter(None, (family.kin_of(name) for family in families)), None)


class _Families:
    """Lexical types in groups, with each group's words summed by one dictionary's classes.

    A type weighs the square root of its words, so that one large type does not drown the rest.
    """

    def __init__(
        self,
        evidence: DictionaryEvidence,
        groups: Mapping[str, str],
        ground: Literal["other-dictionary", "head"],
    ) -> None:
        self._groups, self._ground = groups, ground
        self._types = {name: own for (name, pooled), own in evidence.types.items() if not pooled}
        words = sum(own.words for own in self._types.values())
        self._usual = sum(own.known for own in self._types.values()) / words if words else 0
        self._members: dict[str, list[str]] = defaultdict(list)
        for name in self._types:
            if groups.get(name) and self._types[name].words:
                self._members[groups[name]].append(name)
        self._sums = {group: self._summed(names) for group, names in self._members.items()}

    def _summed(self, names: Sequence[str]) -> tuple[dict[str, float], dict[str, float]]:
        shared: dict[str, float] = defaultdict(float)
        sizes: dict[str, float] = defaultdict(float)
        for own in map(self._types.__getitem__, names):
            for pos, count in own.shared.items():
                shared[pos] += count / sqrt(own.words)
            sizes["words"] += sqrt(own.words)
            sizes["known"] += own.known / sqrt(own.words)
            sizes["count"] += own.words
        return shared, sizes

    def kin_of(self, name: str) -> Kin | None:
        """None if the others of its group have too few words to tell anything."""
        if not self._types[name].words or self._groups.get(name) not in self._sums:
            return None
        shared, sizes = self._sums[self._groups[name]]
        own, own_sizes = self._summed([name])
        words, known = (sizes[key] - own_sizes[key] for key in ("words", "known"))
        if sizes["count"] - own_sizes["count"] < FEWEST_WORDS or not self._usual:
            return None
        shares = {pos: (shared[pos] - own[pos]) / known for pos in shared if known > 1e-6}
        return Kin(self._ground, shares, known / words / self._usual)
