"""The verdicts on all of a snapshot's trees, kept in the data folder once they are known.

A large treebank takes minutes, so this is no index that `serve` builds unasked.
"""

import json
import shutil
import subprocess
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from lextypedb.indexes import SecondaryIndex
from lextypedb.replay.running import replay_trees
from lextypedb.subcommand import start_subcommand
from lextypes.errors import NotReadyError
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.queries.trees import iter_trees
from treebank.replay.replayer import Clash, Verdict
from treebank.replay.stored import replayer_for

# About two seconds of work, which a request may do for itself.
_TOKENS_IN_A_REQUEST = 2_000
_FILE = "verdicts.json"
_DAMAGE = (OSError, ValueError, TypeError, KeyError)

_starting = threading.Lock()
_running: list[subprocess.Popen[bytes]] = []


@dataclass(frozen=True, slots=True)
class ReplayedTree:
    profile: str
    id: int
    text: str
    verdict: Verdict


class _Record(SecondaryIndex):
    """An index that `lextypedb replay` builds, and not `lextypedb index`."""

    def _rebuild(self, snapshot: Snapshot) -> NotReadyError:
        _replay_in_background(snapshot)
        message = _("The trees are being replayed. A large treebank takes a few minutes.")
        return NotReadyError(message, self.progress(snapshot))


def replay_now(
    snapshot: Snapshot, workers: int, progress: Callable[[float], None] | None = None
) -> list[ReplayedTree]:
    """The verdicts, which are worked out here and now unless they are on record."""
    record = _record(workers)
    folder = record.ensure(snapshot, progress)
    try:
        return _read(folder)
    except _DAMAGE:
        shutil.rmtree(folder, ignore_errors=True)
        return _read(record.ensure(snapshot, progress))


@per_snapshot(keep=2)
def replayed_trees(snapshot: Snapshot) -> list[ReplayedTree]:
    """The verdicts. For a large treebank without any, starts on them and raises NotReadyError."""
    if snapshot.counts["tokens"] <= _TOKENS_IN_A_REQUEST:
        return replay_now(snapshot, 1)
    record = _record(1)
    try:
        return _read(record.folder(snapshot))
    except _DAMAGE:
        raise record.damaged(snapshot) from None


def _record(workers: int) -> _Record:
    return _Record("replay", partial(_write, workers))


def _replay_in_background(snapshot: Snapshot) -> None:
    """One at a time, since a replay takes every core."""
    with _starting:
        _running[:] = [process for process in _running if process.poll() is None]
        if settings.BACKGROUND_INDEXING and not _running:
            _running.append(start_subcommand("replay", "--quiet", str(snapshot)))


def _write(
    workers: int, snapshot: Snapshot, folder: Path, progress: Callable[[float], None]
) -> None:
    trees = list(iter_trees(snapshot))
    replayer = replayer_for(snapshot, (token.entry for tree in trees for token in tree.tokens))
    verdicts = replay_trees(replayer, trees, workers, progress)
    rows = [
        asdict(ReplayedTree(tree.profile, tree.id, tree.text, verdict))
        for tree, verdict in zip(trees, verdicts, strict=True)
    ]
    (folder / _FILE).write_text(json.dumps(rows))


def _read(folder: Path) -> list[ReplayedTree]:
    rows = json.loads((folder / _FILE).read_bytes())
    return [ReplayedTree(**{**row, "verdict": _verdict(row["verdict"])}) for row in rows]


def _verdict(fields: dict[str, Any]) -> Verdict:
    clash = fields["clash"]
    return Verdict(
        fields["status"],
        tuple(fields["unknown"]),
        clash and Clash(**{**clash, "types": tuple(clash["types"])}),
    )
