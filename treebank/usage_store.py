"""Writing what a snapshot's treebank says about its names."""

import json
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import product

from lextypes.bulk import Row, insert_rows
from lextypes.models import Part
from treebank.columns import Columns, ProfileTrees
from treebank.counting import Counts, EntryTypes, TypedCounts
from treebank.models import Profile, TypeChoice, Usage
from treebank.models.stored_usage import StoredForm, StoredUsage
from treebank.occurrences import Occurrences
from treebank.store import contents
from treebank.usage_differences import Table, store_differences

_USAGE_FIELDS = (
    *("kind", "name", "tokens", "sentences", "ranking"),
    *("types", "unresolved_rank", "by_profile"),
)
_FORM_FIELDS = ("entry", "key", "form", "tokens", "best", "types")


def count_treebank(profiles: Sequence[Profile]) -> Counts:
    trees = (
        ProfileTrees(profile.name, profile.first_serial, Columns.from_bytes(packed))
        for profile, packed in contents(profiles, "columns")
    )
    return Counts(Occurrences(trees))


def store_usage(part: Part, counts: Counts, typed: TypedCounts, like: Part | None = None) -> None:
    """`like` is a part with mostly the same usage."""
    types = typed.entry_types
    ranks = {name: rank for rank, name in enumerate(typed.unresolved)}
    kind = Usage.Kind
    entry, type_, rule, root = map(str, (kind.ENTRY, kind.TYPE, kind.RULE, kind.ROOT))
    rows: list[Row] = [
        *((entry, n, *counts.entries[n], own, ranks.get(n), None) for n, own in types.items()),
        *(
            (type_, name, *use, "", None, json.dumps(typed.by_profile[name], sort_keys=True))
            for name, use in typed.types.items()
        ),
        *((rule, name, *use, "", None, None) for name, use in counts.rules.items()),
        *((root, name, *use, "", None, None) for name, use in counts.roots.items()),
    ]
    forms = [(*form, types[form.entry]) for form in counts.forms()]
    tables = Table(StoredUsage, _USAGE_FIELDS, rows), Table(StoredForm, _FORM_FIELDS, forms)
    store_differences(part, tables, like)


def store_choices(
    part: Part,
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
    rows = ((part.pk, *pair, count, manual[pair]) for pair, count in counts.items())
    insert_rows(TypeChoice, ("part", "chosen", "rejected", "count", "manual"), rows)
    return counts
