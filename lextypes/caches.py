"""What a process keeps in memory. All caches give up their results together, the idlest first.

A cache has a number of places, which suits a command. A server also calls `forget_idlest` when it
is short of memory. So a result may be worked out again at any time, and must hold no state.
"""

import functools
import itertools
import math
import threading
import weakref
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
T = TypeVar("T")

_clock = itertools.count()
_changing = threading.RLock()
_caches: "weakref.WeakSet[Cache[Any]]" = weakref.WeakSet()


@dataclass(slots=True)
class _Result(Generic[T]):
    value: T
    last_used: int


class Cache(Generic[T]):
    """Safe to share between threads. Only one of them computes at a time."""

    def __init__(self, keep: int) -> None:
        self._keep = keep
        self._computing = threading.RLock()
        self.results: dict[Hashable, _Result[T]] = {}
        with _changing:
            _caches.add(self)

    def get(self, key: Hashable, compute: Callable[..., T], *arguments: object) -> T:
        """The result that is kept under the key, or else `compute(*arguments)`."""
        result = self.results.get(key)
        if result is None:
            with self._computing:
                result = self.results.get(key) or self._add(key, compute(*arguments))
        result.last_used = next(_clock)
        return result.value

    def _add(self, key: Hashable, value: T) -> _Result[T]:
        with _changing:
            result = self.results[key] = _Result(value, next(_clock))
            if len(self.results) > self._keep:
                del self.results[min(self.results, key=lambda old: self.results[old].last_used)]
        return result


def kept(keep: int) -> Callable[[Function], Function]:
    """As `lru_cache`, for a few large results. It takes no arguments by name."""

    def decorate(compute: Function) -> Function:
        cache: Cache[Any] = Cache(keep)

        @functools.wraps(compute)
        def cached(*arguments: Hashable) -> Any:
            return cache.get(arguments, compute, *arguments)

        return cast(Function, cached)

    return decorate


def forget_idlest(share: float) -> int:
    """Drops this share of the results of all caches, and returns how many that was."""
    with _changing:
        held = [(cache, key) for cache in list(_caches) for key in cache.results]
        held.sort(key=lambda each: each[0].results[each[1]].last_used)
        idlest = held[: math.ceil(share * len(held))]
        for cache, key in idlest:
            del cache.results[key]
    return len(idlest)
