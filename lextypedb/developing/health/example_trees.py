"""The examples of docstrings and the wiki, beside what the treebank has for the same sentences."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from lextypedb.developing.health.examination import Examination
from lextypes.docstrings import Example, Judgement
from lextypes.example_text import read_marks
from lextypes.models import Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_word
from treebank.items import ItemRecord
from treebank.models import Item
from treebank.queries.profiles import profiles
from treebank.queries.shapes import TreeShape, iter_shapes
from treebank.queries.usage import types_of_entries
from wiki.references import Target

# Examples are spaced and closed otherwise than items are, and bracket the words at issue.
_SPACING = re.compile(r"[\s\[\]]+")
_STOPS = ".!?。"


@dataclass(frozen=True, slots=True)
class _Treebank:
    trees: dict[str, list[TreeShape]]
    items: frozenset[str]
    entry_types: dict[str, tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class Attestation:
    subject: Target
    example: Example
    is_item: bool
    trees: list[TreeShape]

    @property
    def is_missing(self) -> bool:
        """Whether the treebank lacks it: a tree for a right example, an item for a wrong one."""
        return not (self.trees if self.example.judgement == "good" else self.is_item)


def attestations(grammar: Examination, judgement: Judgement) -> Iterator[Attestation]:
    for subject, documentation in sorted(grammar.documentation.items(), key=lambda pair: pair[0]):
        own = {_key(e.text): e for e in documentation.examples if e.judgement == judgement}
        own.pop("", None)
        for key, example in own.items():
            treebank = _treebank(grammar.snapshot)
            yield Attestation(subject, example, key in treebank.items, treebank.trees.get(key, []))


def trees_using(grammar: Examination, found: Attestation) -> list[TreeShape] | None:
    """Returns the trees that use the example's subject, or None if no tree could show it."""
    name, catalogue = found.subject.name, grammar.scope.catalogue
    if found.subject.kind in (Kind.RULE, Kind.ENTRY):
        return [tree for tree in found.trees if name in tree.names]
    below = catalogue.descendants(name) if found.subject.kind == Kind.TYPE else set()
    instances = (each for type_ in below for each in catalogue.instances_of.get(type_, ()))
    rules = {each for each in instances if catalogue.instances[each] == Kind.RULE}
    if not rules and below.isdisjoint(catalogue.lexical_types):
        return None
    types = _treebank(grammar.snapshot).entry_types
    return [
        tree
        for tree in found.trees
        if any(node in rules or below.intersection(types.get(node, ())) for node in tree.names)
    ]


def skeleton_items(grammar: Examination) -> list[ItemRecord]:
    """Each example that the treebank lacks, once, with the names that give it as its comment."""
    missing = defaultdict(list)
    judgements: dict[Judgement, int] = {"good": 1, "bad": 0}
    for judgement, wf in judgements.items():
        for each in attestations(grammar, judgement):
            if each.is_missing:
                missing[_key(each.example.text), wf].append(each)
    return [
        ItemRecord(
            10 * number,
            " ".join(re.sub(r"[\[\]]", "", read_marks(same[0].example.text).text).split()),
            same[0].example.translation,
            " ".join(each.subject.name for each in same),
            wf,
        )
        for number, ((_text, wf), same) in enumerate(missing.items(), 1)
    ]


def _key(text: str) -> str:
    return _SPACING.sub("", fold_word(read_marks(text).text)).lstrip("*").rstrip(_STOPS)


@per_snapshot(keep=2)
def _treebank(snapshot: Snapshot) -> _Treebank:
    trees = defaultdict(list)
    items: set[str] = set()
    for profile in profiles(snapshot):
        for shape in iter_shapes(profile):
            trees[_key(shape.text)].append(shape)
        if profile.items > profile.sentences:
            first = Item.key_of(profile.stored_id, 0)
            rows = Item.objects.filter(pk__gte=first, pk__lt=first + profile.items)
            items.update(map(_key, rows.values_list("text", flat=True)))
    return _Treebank(dict(trees), frozenset(items.union(trees)), types_of_entries(snapshot))
