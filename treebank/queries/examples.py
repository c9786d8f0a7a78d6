"""Sentences that show a type, an entry or a rule, at a cost that does not depend on how many do."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from itertools import chain, zip_longest

from django.db.models import BinaryField, Func, QuerySet

from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot
from lextypes.prepared import prepared
from lextypes.spelling import fold_word
from treebank.analyses import unpack_results
from treebank.highlights import Segment, Span, merged, segments
from treebank.items import Status
from treebank.models import Form, Usage
from treebank.queries.profiles import ListedItem, items_by_serial
from treebank.queries.usage import types_of_entries
from treebank.rankings import SERIAL_BYTES, unpack_ranking
from treebank.readers.alignment import align
from treebank.readers.derivation import ScannedDerivation, scan_derivation

# No ranking is longer, and the database takes no larger offset into one.
_LONGEST_RANKING = 2**28 - 1
_TREES_AT_ONCE = 250


@dataclass(frozen=True, slots=True)
class Example:
    profile: str
    id: int
    text: str
    translation: str
    spans: tuple[Span, ...]
    unverified: bool
    wellformed: bool

    @property
    def segments(self) -> list[Segment]:
        return segments(self.text, self.spans)


@dataclass(frozen=True, slots=True)
class Examples:
    count: int
    """Of all the sentences, not only of this page."""
    items: tuple[Example, ...]


def examples(
    snapshot: Snapshot, kind: str, name: str, offset: int = 0, limit: int = 20
) -> Examples:
    """One page of the sentences that use a type, entry, rule or root, the best first.

    A type without entries has the sentences of the entries and rules below it.
    """
    rows = _ranked(snapshot, kind, [name], *_cut(offset, limit))
    if not rows:
        if kind == Usage.Kind.TYPE and name not in catalogue_of(snapshot).lexical_types:
            return _examples_below(snapshot, name, offset, limit)
        return Examples(0, ())
    _name, count, ranking = rows[0]
    items: list[Example] = []
    for shown in _in_batches(snapshot, ranking):
        names = _entries_of(snapshot, {name}, shown) if kind == Usage.Kind.TYPE else {name}
        items += (each.example(kind, names) for each in shown)
    return Examples(count, tuple(items))


def _examples_below(snapshot: Snapshot, type_name: str, offset: int, limit: int) -> Examples:
    # It loads NumPy, which the examples of other names can do without.
    from treebank.queries.below import usage_below

    below = usage_below(snapshot, type_name)
    start, length = (SERIAL_BYTES * max(0, number) for number in (offset, limit))
    rules, types = below.names(Usage.Kind.RULE), below.names(Usage.Kind.TYPE)
    items: list[Example] = []
    for shown in _in_batches(snapshot, below.ranking[start : start + length]):
        entries = _entries_of(snapshot, types, shown) if types else set()
        items += (example_of(each.listed, each.spans(rules, entries)) for each in shown)
    return Examples(below.sentences, tuple(items))


def word_examples(
    snapshot: Snapshot, word: str, entries_by_type: Mapping[str, Sequence[str]], limit: int = 3
) -> dict[str, tuple[Example, ...]]:
    """The best few sentences for the entries of each type, first those with this very form."""
    entries = set(chain.from_iterable(entries_by_type.values()))
    usage = _ranked(snapshot, Usage.Kind.ENTRY, entries, *_cut(0, limit))
    in_this_form = _rankings(_best_in_form(snapshot, fold_word(word)))
    in_any_form = _rankings((name, ranking) for name, _count, ranking in usage)
    picked = {}
    for name, members in entries_by_type.items():
        best = chain(_in_turn(in_this_form, members), _in_turn(in_any_form, members))
        picked[name] = list(dict.fromkeys(best))[:limit]
    shown = _load(snapshot, chain.from_iterable(picked.values()))
    return {
        name: tuple(shown[s].example(Usage.Kind.ENTRY, entries_by_type[name]) for s in serials)
        for name, serials in picked.items()
    }


@dataclass(frozen=True, slots=True)
class _Shown:
    listed: ListedItem
    tree: ScannedDerivation

    def entries(self) -> list[str]:
        return [self.tree.names[leaf] for leaf in self.tree.leaves]

    def example(self, kind: str, names: Collection[str]) -> Example:
        """With the nodes of these names marked: those of rules or of entries, as the kind is."""
        if kind == Usage.Kind.ROOT:
            return example_of(self.listed, ())
        spans = self.spans(names, ()) if kind == Usage.Kind.RULE else self.spans((), names)
        return example_of(self.listed, spans)

    def spans(self, rules: Collection[str], entries: Collection[str]) -> tuple[Span, ...]:
        item, tree = self.listed.item, self.tree
        places = align(item.text, tree.forms, tree.token_structures)
        leaves, (_parents, firsts, lasts) = set(tree.leaves), tree.branching()
        return merged(
            Span(places.starts[firsts[node]], places.ends[lasts[node] - 1])
            for node, name in enumerate(tree.names)
            if name in (entries if node in leaves else rules)
        )


def example_of(listed: ListedItem, spans: tuple[Span, ...]) -> Example:
    item = listed.item
    unverified, wellformed = item.status == Status.UNVERIFIED, item.wf != 0
    return Example(
        listed.profile, item.number, item.text, item.translation, spans, unverified, wellformed
    )


def _in_batches(snapshot: Snapshot, ranking: bytes) -> Iterator[list[_Shown]]:
    """A tree takes far more memory than its example, so a download reads few at once."""
    serials = unpack_ranking(ranking)
    for start in range(0, len(serials), _TREES_AT_ONCE):
        some = serials[start : start + _TREES_AT_ONCE]
        shown = _load(snapshot, some)
        yield [shown[serial] for serial in some]


def _entries_of(snapshot: Snapshot, types: AbstractSet[str], shown: Iterable[_Shown]) -> set[str]:
    """The entries in these trees that have one of the types."""
    met = {entry for each in shown for entry in each.entries()}
    typed = types_of_entries(snapshot, met).items()
    return {entry for entry, own in typed if not types.isdisjoint(own)}


def _load(snapshot: Snapshot, serials: Iterable[int]) -> dict[int, _Shown]:
    return {
        serial: _Shown(listed, scan_derivation(unpack_results(listed.item.results)[0].derivation))
        for serial, listed in items_by_serial(snapshot, serials).items()
    }


def _cut(offset: int, limit: int) -> tuple[int, int]:
    """The first byte of that part of a ranking, counted from 1, and how many bytes it has."""
    start, length = (SERIAL_BYTES * max(0, min(n, _LONGEST_RANKING)) for n in (offset, limit))
    return start + 1, length


@prepared
def _ranked(
    snapshot: Snapshot, kind: str, names: Collection[str], first: int, length: int
) -> QuerySet[Usage, tuple[str, int, bytes]]:
    part = Func("ranking", first, length, function="SUBSTR", output_field=BinaryField())
    usage = Usage.objects.within(snapshot).filter(kind=kind, name__in=names)
    return usage.values_list("name", "sentences", part)


@prepared
def _best_in_form(snapshot: Snapshot, key: str) -> QuerySet[Form, tuple[str, bytes | memoryview]]:
    return Form.objects.within(snapshot).filter(key=key).values_list("entry", "best")


def _rankings(rows: Iterable[tuple[str, bytes | memoryview]]) -> dict[str, tuple[int, ...]]:
    return defaultdict(tuple, {entry: unpack_ranking(packed) for entry, packed in rows})


def _in_turn(rankings: Mapping[str, Sequence[int]], entries: Sequence[str]) -> list[int]:
    rounds = zip_longest(*(rankings[entry] for entry in entries))
    return [serial for serial in chain.from_iterable(rounds) if serial is not None]
