"""A cache for results of very different sizes."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

_MOST_BYTES = 8_000_000


class SizedCache(dict[Key, Value]):
    """`cache[key]` works out what is missing. When it is full, it starts again empty.

    Threads may share it: a race only makes the count of bytes a little wrong until then.
    """

    def __init__(
        self, compute: Callable[[Key], Value], bytes_of: Callable[[Key, Value], int]
    ) -> None:
        self._compute, self._bytes_of = compute, bytes_of
        self._bytes = 0

    def __missing__(self, key: Key) -> Value:
        value = self._compute(key)
        size = self._bytes_of(key, value)
        if self._bytes + size > _MOST_BYTES:
            self.clear()
            self._bytes = 0
        self._bytes += size
        self[key] = value
        return value
