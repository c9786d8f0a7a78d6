"""The sentences and frequencies that differ between two snapshots."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from lextypes.models import Kind, Snapshot
from treebank.queries.profiles import ProfileSummary, profiles
from treebank.queries.shapes import TreeShape, iter_shapes
from treebank.queries.usage import Frequency, frequencies


@dataclass(frozen=True, slots=True)
class SentenceChange:
    profile: str
    id: int
    text: str
    change: Literal["gained", "lost", "reanalysed"]
    before: list[str]
    after: list[str]
    """Of a re-analysed sentence: the root, rules and entries that only this tree has."""


@dataclass(frozen=True, slots=True)
class Shift:
    kind: str
    name: str
    before: int
    after: int
    rate_before: float
    rate_after: float
    """In a thousand tokens of the treebank."""


def sentence_changes(before: Snapshot, after: Snapshot) -> list[SentenceChange]:
    """Returns the changed sentences, by profile and item. Equal profiles are not read."""
    old, new = ({each.name: each for each in profiles(snapshot)} for snapshot in (before, after))
    found: list[SentenceChange] = []
    for name in sorted({*old, *new}):
        then, now = old.get(name), new.get(name)
        if not (then and now and then.stored_id == now.stored_id):
            found += _compare(_trees(then), _trees(now))
    return found


def frequency_shifts(before: Snapshot, after: Snapshot) -> list[Shift]:
    """Returns the lexical types and rules whose counts changed, least expected first."""
    old_total, new_total = (max(each.counts["tokens"], 1) for each in (before, after))
    shifts = []
    for kind in (Kind.TYPE.value, Kind.RULE.value):
        old, new = frequencies(before, kind), frequencies(after, kind)
        for name in {*old, *new}:
            then, now = (counts.get(name, Frequency()).tokens for counts in (old, new))
            if then != now:
                rates = round(1000 * then / old_total, 3), round(1000 * now / new_total, 3)
                shifts.append(Shift(kind, name, then, now, *rates))
    return sorted(shifts, key=lambda s: (-abs(s.rate_after - s.rate_before), s.name, s.kind))


def _trees(profile: ProfileSummary | None) -> dict[tuple[int, str], TreeShape]:
    """An id that has come to stand for another text is another sentence."""
    return {(tree.id, tree.text): tree for tree in iter_shapes(profile)} if profile else {}


def _compare(
    old: dict[tuple[int, str], TreeShape], new: dict[tuple[int, str], TreeShape]
) -> Iterator[SentenceChange]:
    for key in sorted({*old, *new}):
        if key not in old:
            yield SentenceChange(new[key].profile, *key, "gained", [], [])
        elif key not in new:
            yield SentenceChange(old[key].profile, *key, "lost", [], [])
        elif old[key] != new[key]:
            then, now = ({tree.root, *tree.names} - {""} for tree in (old[key], new[key]))
            only = sorted(then - now), sorted(now - then)
            yield SentenceChange(new[key].profile, *key, "reanalysed", *only)
