"""Which trees a change to the grammar broke or mended."""

from collections.abc import Collection
from dataclasses import dataclass

from lextypedb.developing.replay.running import replay_trees
from lextypedb.runtime.records import Report
from lextypes.models import Snapshot
from treebank.queries.trees import iter_trees
from treebank.replay.reach import Reach
from treebank.replay.replayer import Verdict
from treebank.replay.stored import replayer_for


@dataclass(frozen=True, slots=True)
class ChangedTree:
    profile: str
    id: int
    text: str
    before: Verdict
    after: Verdict


@dataclass(frozen=True, slots=True)
class ChangeReplay:
    trees: int
    reached: int
    """How many of the trees the change can reach. Only those were replayed."""
    broken: tuple[ChangedTree, ...]
    """Valid before, and not after."""
    mended: tuple[ChangedTree, ...]


class ChangeReach:
    """The trees of `after` that the named types, rules and entries can reach."""

    def __init__(
        self, before: Snapshot, after: Snapshot, types: Collection[str], instances: Collection[str]
    ) -> None:
        trees = list(iter_trees(after))
        entries = {token.entry for tree in trees for token in tree.tokens}
        self._total = len(trees)
        self._replayers = [replayer_for(snapshot, entries) for snapshot in (before, after)]
        if before.settings == after.settings:
            old, new = (Reach(replayer, types, instances) for replayer in self._replayers)
            named = ((tree, {node.name for node in tree.tree.top.walk()}) for tree in trees)
            trees = [tree for tree, names in named if new.includes(names) or old.includes(names)]
        self.trees = trees

    def replay(self, workers: int = 1, report: Report = lambda done: None) -> ChangeReplay:
        """Each reached tree rebuilt with both grammars."""
        first, second = self._replayers
        old = replay_trees(first, self.trees, workers, lambda done: report(done / 2))
        new = replay_trees(second, self.trees, workers, lambda done: report((1 + done) / 2))
        changed = [
            ChangedTree(tree.profile, tree.id, tree.text, before, after)
            for tree, before, after in zip(self.trees, old, new, strict=True)
            if before.status != after.status
        ]
        return ChangeReplay(
            self._total,
            len(self.trees),
            tuple(tree for tree in changed if tree.before.status == "valid"),
            tuple(tree for tree in changed if tree.after.status == "valid"),
        )
