"""Keep what is computed from a snapshot and one more value, such as a topic's selection."""

import functools
from collections.abc import Callable, Hashable
from typing import TypeVar

from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")


def remembered(compute: Callable[[Snapshot, K], T]) -> Callable[[Snapshot, K], T]:
    @per_snapshot(keep=8)
    def cache_of(snapshot: Snapshot) -> Callable[[K], T]:
        return functools.lru_cache(maxsize=256)(functools.partial(compute, snapshot))

    @functools.wraps(compute)
    def cached(snapshot: Snapshot, key: K) -> T:
        return cache_of(snapshot)(key)

    return cached
