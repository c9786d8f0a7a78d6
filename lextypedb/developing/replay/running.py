"""Replaying many trees, on as many cores as are allowed."""

import gc
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from lextypedb.reference.running.replaying import TreeChecker
from lextypedb.runtime.workers import shared_input, worker_pool
from treebank.queries.trees import GoldTree
from treebank.replay.replayer import Verdict

if TYPE_CHECKING:
    from treebank.replay.kernel_replayer import KernelReplayer

_TREES_IN_A_BATCH = 40


def replay_trees(
    checker: TreeChecker,
    trees: Sequence[GoldTree],
    workers: int = 1,
    progress: Callable[[float], None] | None = None,
) -> list[Verdict]:
    """A verdict for each tree. More than one worker may fork, which a server's threads must not."""
    verdicts: list[Verdict] = []
    for batch in _batches(checker, trees, workers):
        verdicts += batch
        if progress:
            progress(len(verdicts) / len(trees))
    return verdicts


def _batches(
    checker: TreeChecker, trees: Sequence[GoldTree], workers: int
) -> Iterator[list[Verdict]]:
    starts = range(0, len(trees), _TREES_IN_A_BATCH)
    workers = min(workers, len(starts))
    if workers <= 1:
        for start in starts:
            yield [checker.verdict(each.tree, each.text) for each in _batch(trees, start)]
        return
    # A collection in a worker would otherwise write to, and so copy, every inherited object.
    gc.freeze()
    try:
        with worker_pool(workers, shared=(checker.replayer, trees)) as pool:
            for start, batch in zip(starts, pool.map(_unify_batch, starts), strict=True):
                pairs = zip(batch, _batch(trees, start), strict=True)
                yield [checker.with_spelling(v, each.tree, each.text) for v, each in pairs]
    finally:
        gc.unfreeze()


def _unify_batch(start: int) -> list[Verdict]:
    replayer: KernelReplayer
    replayer, trees = shared_input()
    return [replayer.verdict(each.tree) for each in _batch(trees, start)]


def _batch(trees: Sequence[GoldTree], start: int) -> Sequence[GoldTree]:
    return trees[start : start + _TREES_IN_A_BATCH]
