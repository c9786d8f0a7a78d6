"""A long list of sentences, which are read from the database as they are asked for."""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import overload

from lextypedb.library.sentence import Sentence
from lextypes.paging import Window

_BATCH = 200
_SHOWN = 10


class Sentences(Sequence[Sentence]):
    """It has a length, takes indexes and slices, and iterates to its end in little memory."""

    def __init__(self, count: int, fetch: Callable[[Window], list[Sentence]]) -> None:
        self._count, self._fetch = count, fetch

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Sentence: ...
    @overload
    def __getitem__(self, index: slice) -> list[Sentence]: ...
    def __getitem__(self, index: int | slice) -> Sentence | list[Sentence]:
        if isinstance(index, slice):
            return list(self._at(range(self._count)[index]))
        if not -self._count <= index < self._count:
            raise IndexError(f"There are {self._count:,} sentences, so none has the index {index}.")
        return self._fetch(Window(1, index % self._count))[0]

    def __iter__(self) -> Iterator[Sentence]:
        return self._at(range(self._count))

    def __repr__(self) -> str:
        first = f": {self[0].text!r}{', …' * (self._count > 1)}" if self._count else ""
        return f"<{self._summary()}{first}>"

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><td style="padding-right:1em">{escape(each.profile)}/{each.id}</td>'
            f'<td style="text-align:left">{each._text_html()}</td></tr>'
            for each in self[:_SHOWN]
        )
        cut = f"; the first {_SHOWN} are shown" if self._count > _SHOWN else ""
        return f"<p>{escape(self._summary())}{cut}.</p><table>{rows}</table>"

    def _summary(self) -> str:
        return f"{self._count:,} sentence{'s' * (self._count != 1)}"

    def _at(self, indexes: range) -> Iterator[Sentence]:
        """Each batch is one stretch of the list, from which a slice with a step takes some."""
        size = max(1, _BATCH // abs(indexes.step))
        for start in range(0, len(indexes), size):
            some = indexes[start : start + size]
            first, last = sorted((some[0], some[-1]))
            yield from self._fetch(Window(last - first + 1, first))[:: indexes.step]
