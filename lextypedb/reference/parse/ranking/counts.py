"""The quick model of a snapshot. Counting takes a moment, so it has no index."""

from collections.abc import Collection

import numpy as np
from django.db.models import Count

from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from parsing.ranking.conditional import Numbers
from parsing.ranking.gold import TOP, GoldNodes
from parsing.ranking.quick import QuickModel
from treebank.columns import Columns
from treebank.queries.profiles import profiles
from treebank.queries.trees import columns_of


@per_snapshot(keep=3)
def quick_model(snapshot: Snapshot) -> QuickModel | None:
    """None if the snapshot has no trees."""
    return quick_model_without(snapshot, ())


def quick_model_without(snapshot: Snapshot, texts: Collection[str]) -> QuickModel | None:
    """One that has seen no tree of these sentences, in any profile. None if no tree is left."""
    gold = gold_nodes(snapshot)
    if gold and texts:
        gold = gold.without(texts)
    return QuickModel(gold) if gold and len(gold.names) else None


def gold_nodes(snapshot: Snapshot) -> GoldNodes | None:
    stored = {each.stored_id: each for each in profiles(snapshot) if each.sentences}
    if not stored:
        return None
    entries = Entry.objects.of(snapshot).order_by()
    types = dict(entries.filter(tokens__gt=0).values_list("name", "type"))
    sizes = dict(entries.values_list("type").annotate(Count("pk")))
    texts: list[str] = []
    numbers: dict[str, int] = {}
    parts, nodes = [], 0
    for columns in map(columns_of, stored.values()):
        parts.append(_arrays(columns, types, numbers, len(texts), nodes))
        texts += columns.texts
        nodes += len(columns.node_names)
    sentences, names, labels, parents = map(np.concatenate, zip(*parts, strict=True))
    return GoldNodes(texts, numbers, sentences, names, labels, parents, sizes)


def _arrays(
    columns: Columns, types: dict[str, str], numbers: dict[str, int], trees: int, nodes: int
) -> tuple[Numbers, ...]:
    """A profile's nodes, numbered to follow so many `trees` and `nodes`. Adds to `numbers`."""

    def numbered(names: list[str]) -> Numbers:
        found = [numbers.setdefault(name, len(numbers) + 1) for name in names]
        return np.array(found, dtype=np.int64).take(np.asarray(columns.node_names))

    offsets = np.asarray(columns.node_offsets, dtype=np.int64)
    sentences = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
    within = np.asarray(columns.node_parents, dtype=np.int64)
    parents = np.where(within == TOP, TOP, within + offsets[sentences])
    names = numbered(columns.names)
    labels = numbered([types.get(name) or name for name in columns.names])
    # A rule may have the name of an entry.
    mothers = parents[parents != TOP]
    labels[mothers] = names[mothers]
    return sentences + trees, names, labels, np.where(parents == TOP, TOP, parents + nodes)
