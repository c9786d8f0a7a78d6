"""A snapshot's trees and semantics, loaded for searching."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from django.db.models import Q, QuerySet

from lexicon.models import Entry
from lextypes.catalogue import catalogue_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.analyses import unpack_results
from treebank.columns import ProfileTrees
from treebank.items import Result
from treebank.models import Usage
from treebank.queries.profiles import iter_items, profiles
from treebank.queries.trees import columns_of
from treebank.search.corpus import Corpus, Lexicon, search_key
from treebank.search.phrases import RunningText
from treebank.search.relations import Relations
from treebank.search.semantics import index_semantics

_BETWEEN_REPORTS = 500


@per_snapshot(keep=3)
def corpus_of(snapshot: Snapshot) -> Corpus:
    trees = (
        ProfileTrees(profile.name, profile.first_serial, columns_of(profile))
        for profile in profiles(snapshot)
        if profile.sentences
    )
    return Corpus(trees, partial(_lexicon, snapshot))


@per_snapshot(keep=3)
def running_text_of(snapshot: Snapshot) -> RunningText:
    return RunningText(corpus_of(snapshot))


@per_snapshot(keep=3)
def relations_of(snapshot: Snapshot) -> Relations:
    return Relations(corpus_of(snapshot))


def build_semantics(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    """Fill the folder with what `Semantics.load` reads."""
    corpus = corpus_of(snapshot)

    def gold_results() -> Iterator[Result]:
        for done, listed in enumerate(iter_items(snapshot, corpus.serials.tolist())):
            if not done % _BETWEEN_REPORTS:
                progress(done / len(corpus.serials))
            yield unpack_results(listed.item.results)[0]

    predicates = dict(_used_entries(snapshot).values_list("name", "predicate"))
    index_semantics(corpus, gold_results(), predicates).save(folder)


def _used_entries(snapshot: Snapshot) -> QuerySet[Entry]:
    used = Usage.objects.within(snapshot).filter(kind=Usage.Kind.ENTRY).values("name")
    return Entry.objects.within(snapshot).filter(name__in=used)


def _lexicon(snapshot: Snapshot) -> Lexicon:
    starred = Q()
    for sign in "*?":
        starred |= Q(name__contains=sign) | Q(word__contains=sign)
    fields = ("name", "type", "word")
    rows = {
        *_used_entries(snapshot).values_list(*fields),
        *Entry.objects.within(snapshot).filter(starred).values_list(*fields),
    }
    catalogue = catalogue_of(snapshot)
    subtypes = {name: catalogue.children.get(name, ()) for name in catalogue.parents}
    types: dict[str, list[str]] = defaultdict(list)
    for name, type_name, _ in sorted(rows):
        if type_name:
            types[name].append(type_name)
            # An entry may name a type that the grammar never defines.
            subtypes.setdefault(type_name, ())
    rules = Definition.objects.of(snapshot, Kind.RULE).values_list("name", "parents", "status")
    rules_of = defaultdict(list)
    for name, parents, _ in rules:
        for parent in parents.split():
            rules_of[parent].append(name)
    return Lexicon(
        dict(types),
        {name: search_key(word) for name, _, word in rows},
        {**catalogue.children, **subtypes},
        frozenset(name for name, kind in catalogue.instances.items() if kind == Kind.RULE),
        dict(rules_of),
        frozenset(name for name, _, status in rules if status == "lex-rule"),
    )
