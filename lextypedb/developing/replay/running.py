"""Replaying many trees, on as many cores as are allowed."""

import gc
from collections.abc import Callable, Iterator, Sequence

from lextypedb.runtime.workers import worker_pool
from treebank.queries.trees import GoldTree
from treebank.replay.replayer import Replayer, Verdict

_TREES_IN_A_BATCH = 40

# Forked workers find their input here, so that only the verdicts are pickled.
_inherited: dict[int, tuple[Replayer, Sequence[GoldTree]]] = {}


def replay_trees(
    replayer: Replayer,
    trees: Sequence[GoldTree],
    workers: int = 1,
    progress: Callable[[float], None] | None = None,
) -> list[Verdict]:
    """A verdict for each tree. More than one worker forks, which a server's threads must not."""
    key = id(replayer)
    _inherited[key] = replayer, trees
    verdicts: list[Verdict] = []
    try:
        for batch in _batches(key, range(0, len(trees), _TREES_IN_A_BATCH), workers):
            verdicts += batch
            if progress:
                progress(len(verdicts) / len(trees))
    finally:
        del _inherited[key]
    return verdicts


def _batches(key: int, starts: range, workers: int) -> Iterator[list[Verdict]]:
    keys = [key] * len(starts)
    workers = min(workers, len(starts))
    if workers <= 1:
        yield from map(_replay_batch, keys, starts)
        return
    # A collection in a worker would otherwise write to, and so copy, every inherited object.
    gc.freeze()
    try:
        with worker_pool(workers) as pool:
            yield from pool.map(_replay_batch, keys, starts)
    finally:
        gc.unfreeze()


def _replay_batch(key: int, start: int) -> list[Verdict]:
    replayer, trees = _inherited[key]
    return [replayer.verdict(each.tree.top) for each in trees[start : start + _TREES_IN_A_BATCH]]
