"""Replaying many trees, on as many cores as are allowed."""

import gc
from collections.abc import Callable, Iterator, Sequence

from lextypedb.runtime.workers import shared_input, worker_pool
from treebank.queries.trees import GoldTree
from treebank.replay.replayer import Replayer, Verdict

_TREES_IN_A_BATCH = 40


def replay_trees(
    replayer: Replayer,
    trees: Sequence[GoldTree],
    workers: int = 1,
    progress: Callable[[float], None] | None = None,
) -> list[Verdict]:
    """A verdict for each tree. More than one worker may fork, which a server's threads must not."""
    verdicts: list[Verdict] = []
    for batch in _batches(replayer, trees, workers):
        verdicts += batch
        if progress:
            progress(len(verdicts) / len(trees))
    return verdicts


def _batches(
    replayer: Replayer, trees: Sequence[GoldTree], workers: int
) -> Iterator[list[Verdict]]:
    starts = range(0, len(trees), _TREES_IN_A_BATCH)
    workers = min(workers, len(starts))
    if workers <= 1:
        yield from (_replay_batch(replayer, trees, start) for start in starts)
        return
    # A collection in a worker would otherwise write to, and so copy, every inherited object.
    gc.freeze()
    try:
        with worker_pool(workers, shared=(replayer, trees)) as pool:
            yield from pool.map(_replay_shared_batch, starts)
    finally:
        gc.unfreeze()


def _replay_shared_batch(start: int) -> list[Verdict]:
    replayer, trees = shared_input()
    return _replay_batch(replayer, trees, start)


def _replay_batch(replayer: Replayer, trees: Sequence[GoldTree], start: int) -> list[Verdict]:
    return [replayer.verdict(each.tree.top) for each in trees[start : start + _TREES_IN_A_BATCH]]
