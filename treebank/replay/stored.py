"""Replayers and phrase structure trees for a stored snapshot."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet

from lexicon.models import Entry
from lextypes.expansion import TDL_FIELDS, declaration_of, declarations_of, type_system_of
from lextypes.models import Kind, Snapshot
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot
from lextypes.source import Declaration
from lextypes.structures.labels import Labeller
from treebank.replay.phrases import Phrase, label_derivation
from treebank.replay.replayer import Replayer
from treebank.trees import Node

_NAMES_IN_A_QUERY = 900


def replayer_for(snapshot: Snapshot, entries: Iterable[str]) -> Replayer:
    """A replayer that knows all the rules and the named entries, and needs no database."""
    found = {row.name: declaration_of(row) for row in entries_named(snapshot, entries)}
    return Replayer(type_system_of(snapshot), rules_of(snapshot), found)


def entries_named(snapshot: Snapshot, entries: Iterable[str]) -> Iterator[Entry]:
    """Those that the lexicon has, with their TDL and their word."""
    names = sorted(set(entries))
    for start in range(0, len(names), _NAMES_IN_A_QUERY):
        yield from _with_tdl(snapshot, names[start : start + _NAMES_IN_A_QUERY])


@prepared
def _with_tdl(snapshot: Snapshot, names: list[str]) -> QuerySet[Entry]:
    return Entry.objects.of(snapshot).filter(name__in=names).only(*TDL_FIELDS, "word", "generic")


def phrase_tree(snapshot: Snapshot, top: Node) -> Phrase | None:
    """The derivation with a label on each node, or None if the grammar has no node labels."""
    labeller = _labeller_of(snapshot)
    if not labeller:
        return None
    replayer = replayer_for(snapshot, (node.name for node in top.walk() if node.token))
    return label_derivation(replayer, labeller, top)


@per_snapshot(keep=4)
def rules_of(snapshot: Snapshot) -> dict[str, Declaration]:
    return declarations_of(snapshot, Kind.RULE)


@per_snapshot(keep=4)
def _labeller_of(snapshot: Snapshot) -> Labeller:
    return Labeller(type_system_of(snapshot), declarations_of(snapshot, Kind.LABEL).values())
