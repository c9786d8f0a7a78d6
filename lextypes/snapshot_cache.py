"""Keep what is computed from a snapshot. A published snapshot never changes, so nothing expires."""

import functools
from collections.abc import Callable, Hashable
from operator import attrgetter
from typing import Concatenate, ParamSpec, TypeVar, cast

from lextypes.caches import Cache
from lextypes.models import Snapshot

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")
Keys = ParamSpec("Keys")


def per_snapshot(
    keep: int, key: Callable[[Snapshot], Hashable] = attrgetter("token")
) -> Callable[[Callable[[Snapshot], T]], Callable[[Snapshot], T]]:
    """A decorator that remembers the results for at most the `keep` snapshots last asked about.

    Snapshots with the same `key`, such as that of an index which they share, have one result.
    """

    def decorate(compute: Callable[[Snapshot], T]) -> Callable[[Snapshot], T]:
        cache: Cache[T] = Cache(keep)

        @functools.wraps(compute)
        def cached(snapshot: Snapshot) -> T:
            return cache.get(key(snapshot), compute, snapshot)

        return cached

    return decorate


def per_snapshot_and_key(
    keep: int, keys: int
) -> Callable[[Callable[Concatenate[Snapshot, Keys], T]], Callable[Concatenate[Snapshot, Keys], T]]:
    """As `per_snapshot`, with more arguments. Each snapshot keeps its last `keys` results."""

    def decorate(compute: Callable[..., T]) -> Callable[Concatenate[Snapshot, Keys], T]:
        @per_snapshot(keep)
        def cache_of(snapshot: Snapshot) -> Callable[..., T]:
            return functools.lru_cache(keys)(functools.partial(compute, snapshot))

        @functools.wraps(compute)
        def cached(snapshot: Snapshot, key: K, *more: Hashable) -> T:
            return cache_of(snapshot)(key, *more)

        return cast(Callable[..., T], cached)

    return decorate
