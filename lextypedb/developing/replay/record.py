"""The verdicts on all of a snapshot's trees, kept in the data folder once they are known."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from lextypedb.developing.replay.running import replay_trees
from lextypedb.reference.running.replaying import tree_checker
from lextypedb.runtime.budget import jobs_option
from lextypedb.runtime.records import Record, Report
from lextypes.aspects import Aspect
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.queries.trees import iter_trees
from treebank.replay.replayer import Clash, Flaw, Verdict

# About two seconds of work, which a request may do for itself.
_TOKENS_IN_A_REQUEST = 2_000


@dataclass(frozen=True, slots=True)
class ReplayedTree:
    profile: str
    id: int
    text: str
    verdict: Verdict


def is_quick_to_replay(snapshot: Snapshot) -> bool:
    return bool(snapshot.counts["tokens"] <= _TOKENS_IN_A_REQUEST)


def replay_record(snapshot: Snapshot, workers: int = 1) -> Record[list[ReplayedTree]]:
    return Record(
        snapshot,
        "replay-2",
        partial(_replay, snapshot, workers),
        _decode,
        is_quick_to_replay(snapshot),
        ("replay", jobs_option(), str(snapshot)),
        _("The trees are being replayed. A large treebank takes a minute or so."),
        (Aspect.GRAMMAR, Aspect.USED_ENTRIES, Aspect.TREEBANK),
    )


@per_snapshot(keep=2)
def replayed_trees(snapshot: Snapshot) -> list[ReplayedTree]:
    """The verdicts. For a large treebank without any, starts on them and raises NotReadyError."""
    return replay_record(snapshot).for_page()


def decode_verdict(fields: dict[str, Any]) -> Verdict:
    clash = fields["clash"]
    return Verdict(
        fields["status"],
        tuple(fields["unknown"]),
        clash and Clash(**_with_tuples(clash)),
    ).with_flaws(Flaw(**_with_tuples(flaw)) for flaw in fields["flaw_details"])


def _with_tuples(fields: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(each) if isinstance(each, list) else each for key, each in fields.items()}


def _replay(snapshot: Snapshot, workers: int, report: Report) -> list[ReplayedTree]:
    trees = list(iter_trees(snapshot))
    checker = tree_checker(snapshot, (token.entry for tree in trees for token in tree.tokens))
    verdicts = replay_trees(checker, trees, workers, report)
    return [
        ReplayedTree(tree.profile, tree.id, tree.text, verdict)
        for tree, verdict in zip(trees, verdicts, strict=True)
    ]


def _decode(rows: Any) -> list[ReplayedTree]:
    return [ReplayedTree(**{**row, "verdict": decode_verdict(row["verdict"])}) for row in rows]
