"""Phrase structure trees for profiles that store none."""

from lexicon.models import Entry
from lextypes.expansion import TDL_FIELDS, declaration_of, declarations_of, type_system_of
from lextypes.models import Definition, Kind, Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.structures.labels import Labeller
from treebank.replay.phrases import Phrase, label_derivation
from treebank.replay.replayer import Replayer
from treebank.trees import Tree


@per_snapshot(keep=4)
def _labeller(snapshot: Snapshot) -> Labeller:
    return Labeller(type_system_of(snapshot), declarations_of(snapshot, Kind.LABEL).values())


def phrase_tree(snapshot: Snapshot, tree: Tree) -> Phrase | None:
    """None if the grammar has no node labels."""
    if not (labeller := _labeller(snapshot)):
        return None
    names = {node.name for node in tree.top.walk()}
    entries = Entry.objects.of(snapshot).filter(name__in=names).only(*TDL_FIELDS)
    rules = Definition.objects.of(snapshot, Kind.RULE).filter(name__in=names).only(*TDL_FIELDS)
    instances = {row.name: declaration_of(row) for row in (*entries, *rules)}
    return label_derivation(Replayer(type_system_of(snapshot), instances), labeller, tree.top)
