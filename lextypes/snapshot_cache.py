"""Keep what is computed from a snapshot. A published snapshot never changes, so nothing expires."""

import functools
import threading
from collections import OrderedDict
from collections.abc import Callable
from typing import TypeVar

from lextypes.models import Snapshot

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
