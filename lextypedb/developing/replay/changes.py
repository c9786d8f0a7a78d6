"""Which trees a change to the grammar broke or mended."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from lextypedb.developing.replay.running import replay_trees
from lextypedb.reference.running.replaying import TreeChecker, tree_checker
from lextypedb.runtime.records import Report
from lextypes.models import Snapshot
from treebank.queries.trees import GoldTree, iter_trees
from treebank.replay.reach import Reach
from treebank.replay.replayer import Replayer, Verdict


@dataclass(frozen=True, slots=True)
class ChangedTree:
    profile: str
    id: int
    text: str
    before: Verdict
    after: Verdict

    @property
    def is_broken(self) -> bool:
        return _is_worse(self.after, self.before)

    @property
    def is_mended(self) -> bool:
        return _is_worse(self.before, self.after) and not self.is_broken


@dataclass(frozen=True, slots=True)
class ChangeReplay:
    trees: int
    reached: int
    """How many of the trees the change can reach. Only those were replayed."""
    broken: tuple[ChangedTree, ...]
    """Valid before, and after either not valid or with a new flaw."""
    mended: tuple[ChangedTree, ...]
    spelling_checked: bool = True
    """False if either snapshot lacks what that needs."""


class ChangeReach:
    """The trees of `after` that the named types, rules and entries can reach."""

    def __init__(
        self, before: Snapshot, after: Snapshot, types: Collection[str], instances: Collection[str]
    ) -> None:
        trees = list(iter_trees(after))
        entries = {token.entry for tree in trees for token in tree.tokens}
        old, new = (tree_checker(snapshot, entries) for snapshot in (before, after))
        if not (old.speller and new.speller):
            old, new = replace(old, speller=None), replace(new, speller=None)
        self._total, self._checkers = len(trees), (old, new)
        if _unifies_alike(before, after) and _root_texts(old) == _root_texts(new):
            trees = _reached(trees, self._checkers, types, instances)
        self.trees = trees

    def replay(self, workers: int = 1, report: Report = lambda done: None) -> ChangeReplay:
        """Each reached tree rebuilt with both grammars."""
        first, second = self._checkers
        old = replay_trees(first, self.trees, workers, lambda done: report(done / 2))
        new = replay_trees(second, self.trees, workers, lambda done: report((1 + done) / 2))
        changed = [
            ChangedTree(tree.profile, tree.id, tree.text, before, after)
            for tree, before, after in zip(self.trees, old, new, strict=True)
        ]
        return ChangeReplay(
            self._total,
            len(self.trees),
            tuple(tree for tree in changed if tree.is_broken),
            tuple(tree for tree in changed if tree.is_mended),
            spelling_checked=bool(second.speller),
        )


def _is_worse(verdict: Verdict, other: Verdict) -> bool:
    own, others = ({(f.kind, f.start) for f in each.flaw_details} for each in (verdict, other))
    return other.status == "valid" and (verdict.status != "valid" or bool(own - others))


def _unifies_alike(before: Snapshot, after: Snapshot) -> bool:
    """Whether the settings for unification are equal. Spelling is compared tree by tree."""
    return replace(before.settings, running=after.settings.running) == after.settings


def _root_texts(checker: TreeChecker) -> dict[str, list[str]]:
    roots = checker.replayer.grammar.roots
    return {name: [each.text for each in root.statements] for name, root in roots.items()}


def _reached(
    trees: Sequence[GoldTree],
    checkers: Sequence[TreeChecker],
    types: Collection[str],
    instances: Collection[str],
) -> list[GoldTree]:
    """Returns the trees that use something changed, or whose spelling is judged otherwise now."""
    reaches, roots = [], set[str]()
    for checker in checkers:
        grammar, entries = checker.replayer.grammar, checker.replayer.plain.entries
        named = {f"root {name}": root for name, root in grammar.roots.items()}
        replayer = Replayer(grammar.system, {**grammar.rules, **named}, entries)
        reaches.append(Reach(replayer, types, instances))
        roots.update(named)

    def is_reached(tree: GoldTree) -> bool:
        top = tree.tree.top
        names = roots.union(node.name for node in top.walk())
        if any(reach.includes(names) for reach in reaches):
            return True
        old, new = (each.speller and [*each.speller.flaws(top, tree.text)] for each in checkers)
        return old != new

    return list(filter(is_reached, trees))
