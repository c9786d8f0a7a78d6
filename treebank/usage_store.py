"""Writing what a snapshot's treebank says about its names."""

import json
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from lextypes.bulk import Row, insert_rows
from lextypes.models import Snapshot
from treebank.columns import Columns, ProfileTrees
from treebank.counting import Counts, EntryTypes, Use
from treebank.models import Form, Profile, TypeChoice, Usage
from treebank.occurrences import Occurrences
from treebank.store import contents

_USAGE_FIELDS = (
    *("snapshot", "kind", "name", "tokens", "sentences", "ranking"),
    *("types", "unresolved_rank", "by_profile"),
)
_FORM_FIELDS = ("snapshot", "entry", "key", "form", "tokens", "best", "types")


@dataclass(frozen=True, slots=True)
class TypeUsage:
    types: dict[str, Use]
    unresolved_tokens: int


def count_treebank(profiles: Sequence[Profile]) -> Counts:
    trees = (
        ProfileTrees(profile.name, profile.first_serial, Columns.from_bytes(packed))
        for profile, packed in contents(profiles, "columns")
    )
    return Counts(Occurrences(trees))


def store_usage(snapshot: Snapshot, counts: Counts, entry_types: EntryTypes) -> TypeUsage:
    key, entries = snapshot.pk, counts.entries
    joined = {name: entry_types.get(name, "") for name in sorted(entries)}
    unresolved = sorted((-entries[name].tokens, name) for name in entries if not joined[name])
    ranks = {name: rank for rank, (_tokens, name) in enumerate(unresolved)}
    types = list(counts.of_types(entry_types))
    entry, type_, rule, root = map(
        str, (Usage.Kind.ENTRY, Usage.Kind.TYPE, Usage.Kind.RULE, Usage.Kind.ROOT)
    )
    rows: list[Row] = [
        *((key, entry, n, *entries[n], own, ranks.get(n), None) for n, own in joined.items()),
        *((key, type_, name, *use, "", None, json.dumps(rates)) for name, use, rates in types),
        *((key, rule, name, *use, "", None, None) for name, use in counts.rules.items()),
        *((key, root, name, *use, "", None, None) for name, use in counts.roots.items()),
    ]
    insert_rows(Usage, _USAGE_FIELDS, rows)
    insert_rows(Form, _FORM_FIELDS, ((key, *form, joined[form.entry]) for form in counts.forms))
    missed = sum(entries[name].tokens for name in ranks)
    return TypeUsage({name: use for name, use, _rates in types}, missed)


def store_choices(
    snapshot: Snapshot,
    profiles: Sequence[Profile],
    lexical_types: Collection[str],
    entry_types: EntryTypes,
) -> Mapping[tuple[str, str], int]:
    """Returns how often annotators chose each type over each other."""

    def types_of(name: str) -> Sequence[str]:
        return (name,) if name in lexical_types else entry_types.get(name, "").split()

    counts: Counter[tuple[str, str]] = Counter()
    manual: Counter[tuple[str, str]] = Counter()
    contests = (row for _profile, rows in contents(profiles, "contests") for row in rows)
    for winner, loser, is_manual, count in contests:
        winners, losers = types_of(winner), types_of(loser)
        # Where both sides have one type, the choice was between rules or between senses.
        if set(winners).isdisjoint(losers):
            for pair in product(winners, losers):
                counts[pair] += count
                manual[pair] += count * is_manual
    rows = ((snapshot.pk, *pair, count, manual[pair]) for pair, count in counts.items())
    insert_rows(TypeChoice, ("snapshot", "chosen", "rejected", "count", "manual"), rows)
    return counts
