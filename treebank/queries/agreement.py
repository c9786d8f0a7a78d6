"""Which profiles have trees for the same sentences, and how far two of them agree."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot, per_snapshot_and_key
from treebank.agreement.differences import annotation_of
from treebank.agreement.measures import Agreement, measure_agreement
from treebank.queries.profiles import profile_named, profiles
from treebank.queries.trees import GoldTree, columns_of, iter_trees
from treebank.queries.usage import types_of_entries


@dataclass(frozen=True, slots=True)
class Overlap:
    first: str
    second: str
    items: int
    """That have a tree in both."""
    only_first: int
    only_second: int


@dataclass(frozen=True, slots=True)
class Comparison:
    overlap: Overlap
    agreement: Agreement
    types: Mapping[str, Sequence[str]]
    """The lexical types of entries."""


@per_snapshot(keep=8)
def overlaps(snapshot: Snapshot) -> list[Overlap]:
    """Each pair of profiles with a sentence in common, those that share most first."""
    sizes = {}
    holders: dict[str, Counter[str]] = defaultdict(Counter)
    for profile in profiles(snapshot):
        sizes[profile.name] = profile.sentences
        for text in columns_of(profile).texts if profile.sentences else ():
            holders[_unspaced(text)][profile.name] += 1
    shared: Counter[tuple[str, str]] = Counter()
    for counts in holders.values():
        for first, second in combinations(counts, 2):
            shared[first, second] += min(counts[first], counts[second])
    return [
        Overlap(first, second, items, sizes[first] - items, sizes[second] - items)
        for (first, second), items in shared.most_common()
    ]


def compare_profiles(snapshot: Snapshot, first: str, second: str) -> Comparison:
    """NotFoundError if there is no such profile."""
    return _compare(snapshot, first, second)


@per_snapshot_and_key(keep=2, keys=2)
def _compare(snapshot: Snapshot, first: str, second: str) -> Comparison:
    sizes = [profile_named(snapshot, name).sentences for name in (first, second)]
    types = types_of_entries(snapshot)
    pairs = _same_sentences(*(list(iter_trees(snapshot, [name])) for name in (first, second)))
    agreement = measure_agreement(
        (annotation_of(a.id, a.text, a.tree, types), annotation_of(b.id, b.text, b.tree, types))
        for a, b in pairs
    )
    items = agreement.measures.items
    overlap = Overlap(first, second, items, sizes[0] - items, sizes[1] - items)
    return Comparison(overlap, agreement, types)


def _same_sentences(
    firsts: Sequence[GoldTree], seconds: Sequence[GoldTree]
) -> Iterator[tuple[GoldTree, GoldTree]]:
    """Items pair by their text. Where a sentence recurs, those with the same id go together."""
    first_keys = {(_unspaced(tree.text), tree.id) for tree in firsts}
    twins = {}
    others: dict[str, list[GoldTree]] = defaultdict(list)
    for tree in reversed(seconds):
        key = (_unspaced(tree.text), tree.id)
        if key in first_keys:
            twins[key] = tree
        else:
            others[key[0]].append(tree)
    for tree in firsts:
        text = _unspaced(tree.text)
        if twin := twins.pop((text, tree.id), None):
            yield tree, twin
        elif others[text]:
            yield tree, others[text].pop()


def _unspaced(text: str) -> str:
    return "".join(text.split())
