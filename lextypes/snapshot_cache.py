"""Keep what is computed from a snapshot. A published snapshot never changes, so nothing expires."""

import functools
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import TypeVar

from lextypes.models import Snapshot

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")


def per_snapshot(keep: int) -> Callable[[Callable[[Snapshot], T]], Callable[[Snapshot], T]]:
    """A decorator that remembers the results for the `keep` snapshots last asked about."""

    def decorate(compute: Callable[[Snapshot], T]) -> Callable[[Snapshot], T]:
        results: OrderedDict[str, T] = OrderedDict()
        reading, computing = threading.Lock(), threading.RLock()

        @functools.wraps(compute)
        def cached(snapshot: Snapshot) -> T:
            with reading:
                if snapshot.token in results:
                    results.move_to_end(snapshot.token)
                    return results[snapshot.token]
            with computing:
                result = results[snapshot.token] if snapshot.token in results else compute(snapshot)
                with reading:
                    results[snapshot.token] = result
                    if len(results) > keep:
                        results.popitem(last=False)
                return result

        return cached

    return decorate


def per_snapshot_and_key(
    keep: int, keys: int
) -> Callable[[Callable[[Snapshot, K], T]], Callable[[Snapshot, K], T]]:
    """As `per_snapshot`, with one more argument, of which each snapshot keeps the last `keys`."""

    def decorate(compute: Callable[[Snapshot, K], T]) -> Callable[[Snapshot, K], T]:
        @per_snapshot(keep)
        def cache_of(snapshot: Snapshot) -> Callable[[K], T]:
            return functools.lru_cache(keys)(functools.partial(compute, snapshot))

        @functools.wraps(compute)
        def cached(snapshot: Snapshot, key: K) -> T:
            return cache_of(snapshot)(key)

        return cached

    return decorate
