"""A stretch of a long list, which always knows the length of the whole."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

if TYPE_CHECKING:
    from django.db.models import QuerySet

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Window:
    limit: int
    offset: int = 0

    @property
    def span(self) -> slice:
        return slice(self.offset, self.offset + self.limit)


EVERYTHING = Window(2**31 - 1)


@dataclass(frozen=True, slots=True)
class Page(Generic[T]):
    count: int
    items: Sequence[T]
    window: Window


def page_of(whole: "Sequence[T] | QuerySet[Any, T]", window: Window) -> Page[T]:
    count = len(whole) if isinstance(whole, Sequence) else whole.count()
    return Page(count, list(whole[window.span]), window)
