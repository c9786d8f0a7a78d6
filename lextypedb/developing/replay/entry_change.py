"""Which gold trees a change to one entry would break or mend, within the time of a request."""

import time
from dataclasses import dataclass

from lextypedb.developing.replay.changes import ChangedTree
from lextypedb.reference.running.replaying import ChangedEntry, tree_checker
from lextypes.models import Snapshot
from treebank.queries.examples import examples
from treebank.queries.sentences import sentences_by_id

_SECONDS = 3.0
_TREES_IN_A_BATCH = 100


@dataclass(frozen=True, slots=True)
class EntryReplay:
    trees: int
    """How many gold trees name the entry."""
    replayed: int
    """Fewer than `trees` if time ran out."""
    failing: int
    """Those replayed that are valid neither before nor after, and so tell nothing."""
    broken: list[ChangedTree]
    mended: list[ChangedTree]


def try_entry(snapshot: Snapshot, changed: ChangedEntry, seconds: float = _SECONDS) -> EntryReplay:
    """Replays the entry's trees, its best examples first, with and without the change."""
    total, deadline = 1, None
    found: list[ChangedTree] = []
    while len(found) < total and (deadline is None or time.monotonic() < deadline):
        batch = examples(snapshot, "entry", changed.name, len(found), _TREES_IN_A_BATCH)
        total = batch.count
        if not batch.items:
            break
        items = sentences_by_id(snapshot, [(each.profile, each.id) for each in batch.items])
        trees = [(item, tree) for item in items.values() if (tree := item.tree)]
        entries = {token.entry for _, tree in trees for token in tree.tokens}
        checkers = tree_checker(snapshot, entries), tree_checker(snapshot, entries, changed)
        # Loading the grammar, which a process does once, is not counted.
        deadline = deadline or time.monotonic() + seconds
        for item, tree in trees:
            before, after = (checker.verdict(tree, item.text) for checker in checkers)
            found.append(ChangedTree(item.profile, item.id, item.text, before, after))
            if time.monotonic() >= deadline:
                break
    return EntryReplay(
        total,
        len(found),
        sum("valid" not in (tree.before.status, tree.after.status) for tree in found),
        [tree for tree in found if tree.is_broken],
        [tree for tree in found if tree.is_mended],
    )
