"""Cutting rows into the pieces that are stored as blocks. It needs no Django, so a worker can.

The cuts are at names that a hash picks, so an insertion moves no other cut.
"""

import zlib
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from lextypes.digests import digest_of

Columns = Mapping[str, Sequence[Any]]

_LARGEST = 512


class Piece(NamedTuple):
    rows: slice
    first_line: int
    digest: str
    """Of its rows, with their lines counted from the first."""

    @property
    def size(self) -> int:
        return int(self.rows.stop - self.rows.start)

    def with_columns(self, *columns: Sequence[Any]) -> "Piece":
        """With a digest that covers its rows of these too."""
        return self._replace(digest=digest_of([self.digest], *(c[self.rows] for c in columns)))


def cut_into_pieces(columns: Columns, usual_size: int) -> list[Piece]:
    """The rows have a name, a file and a line. Those of one name stay together."""
    lines = columns["line"]
    others = [column for name, column in columns.items() if name != "line"]
    pieces = []
    for ends in pairwise(_cuts(columns["name"], columns["file"], usual_size)):
        rows = slice(*ends)
        first = min(lines[rows])
        own = [line - first for line in lines[rows]]
        pieces.append(Piece(rows, first, digest_of(own, *[column[rows] for column in others])))
    return pieces


def _cuts(names: Sequence[str], files: Sequence[str], usual_size: int) -> list[int]:
    """Where each piece starts, and then where the last ends."""
    cuts = [0] if names else []
    for row in range(1, len(names)):
        if names[row] != names[row - 1] and (
            zlib.crc32(names[row].encode()) % usual_size == 0
            or files[row] != files[row - 1]
            or row - cuts[-1] >= _LARGEST
        ):
            cuts.append(row)
    return [*cuts, len(names)]
