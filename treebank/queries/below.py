"""The use of a type that has no entries of its own: that of the entries and rules below it."""

from dataclasses import dataclass

import numpy as np
from django.db.models import Sum
from numpy.typing import NDArray

from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot, per_snapshot_and_key
from treebank.models import Usage
from treebank.rankings import SERIAL_BYTES

_SERIAL = f"<u{SERIAL_BYTES}"


@dataclass(frozen=True, slots=True)
class UsedName:
    """A lexical type or a rule that trees use."""

    kind: str
    name: str
    tokens: int
    sentences: int


@dataclass(frozen=True, slots=True)
class UsageBelow:
    tokens: int
    """Nodes: the tokens of its entries, and the applications of its rules."""
    sentences: int
    members: tuple[UsedName, ...]
    """The commonest first."""
    ranking: bytes
    """See `treebank.rankings`."""

    def names(self, kind: str) -> set[str]:
        return {member.name for member in self.members if member.kind == kind}


@dataclass(frozen=True, slots=True)
class _Stored:
    rankings: dict[UsedName, NDArray[np.uint32]]
    """The commonest first."""
    tokens_by_types: list[tuple[frozenset[str], int]]
    """An entry may have several types, and its tokens count once."""


@per_snapshot_and_key(keep=4, keys=256)
def usage_below(snapshot: Snapshot, type_name: str) -> UsageBelow:
    """Adds up the stored rows of the lexical types and rules below a type. It reads no tree."""
    catalogue, stored = catalogue_of(snapshot), _stored(snapshot)
    types = catalogue.descendants(type_name)
    below = {(Usage.Kind.TYPE.value, name) for name in types & catalogue.lexical_types}
    for name in types & catalogue.instances_of.keys():
        below.update(catalogue.instances_with_type(name))
    members = tuple(each for each in stored.rankings if (each.kind, each.name) in below)
    tokens = sum(n for own, n in stored.tokens_by_types if not own.isdisjoint(types))
    tokens += sum(each.tokens for each in members if each.kind == Usage.Kind.RULE)
    ranking = _merged([stored.rankings[each] for each in members])
    return UsageBelow(tokens, len(ranking) // SERIAL_BYTES, members, ranking)


def _merged(rankings: list[NDArray[np.uint32]]) -> bytes:
    """One ranking that takes turns among several, and gives the longer ones more turns."""
    if not rankings:
        return b""
    serials = np.concatenate(rankings)
    turns = np.concatenate([np.arange(1, len(each) + 1) / len(each) ** 0.5 for each in rankings])
    first_turns = np.full(int(serials.max()) + 1, np.inf)
    np.minimum.at(first_turns, serials, turns)
    order = np.argsort(first_turns, kind="stable")[: np.isfinite(first_turns).sum()]
    return order.astype(_SERIAL).tobytes()


@per_snapshot(keep=4)
def _stored(snapshot: Snapshot) -> _Stored:
    usage = Usage.objects.within(snapshot)
    rows = usage.filter(kind__in=(Usage.Kind.TYPE, Usage.Kind.RULE), sentences__gt=0).values_list(
        "kind", "name", "tokens", "sentences", "ranking"
    )
    entries = usage.filter(kind=Usage.Kind.ENTRY).values_list("types").annotate(Sum("tokens"))
    return _Stored(
        {
            UsedName(*row[:4]): np.frombuffer(row[4], _SERIAL)
            for row in sorted(rows, key=lambda row: (-row[2], row[1]))
        },
        [(frozenset(types.split()), tokens) for types, tokens in entries],
    )
