"""The form in which a lexicon goes from the process that reads it to the one that stores it."""

import hashlib
from array import array
from collections.abc import Sequence
from typing import Any

from lextypes.pieces import cut_into_pieces
from lextypes.stated import STATED_FIELDS

ENTRY_FIELDS = (*STATED_FIELDS, "word", "key", "predicate", "generic", "type", "is_first")

Columns = dict[str, list[Any]]

_BLOCK_SIZE = 64


class PackedLexicon:
    """The `ENTRY_FIELDS` for each lexical type of each entry.

    Each column is one block, which is pickled several times faster than its many values.
    """

    def __init__(self, columns: Columns, by_type: dict[str, list[int]]) -> None:
        self._packed = {name: _pack(values) for name, values in columns.items()}
        self._unpacked: dict[str, Sequence[Any]] = {}
        self.by_type = by_type
        """The rows in the order of their words. Those with no type are under the empty name."""
        self.pieces = cut_into_pieces(columns, _BLOCK_SIZE)

    def column(self, name: str) -> Sequence[Any]:
        if name not in self._unpacked:
            packed = self._packed[name]
            values = packed.decode().split("\0") if isinstance(packed, bytes) else packed
            self._unpacked[name] = values
        return self._unpacked[name]

    @property
    def digests(self) -> list[str]:
        return [hashlib.sha256(packed).hexdigest() for packed in self._packed.values()]

    @property
    def lexical_types(self) -> list[str]:
        return sorted(filter(None, self.by_type))

    def entry_types(self) -> dict[str, str]:
        """The lexical types of each entry, with spaces between them."""
        return dict(zip(self.column("name"), self.column("parents"), strict=True))


def _pack(values: Sequence[Any]) -> "bytes | array[int]":
    if not values or isinstance(values[0], int):
        return array("i", values)
    packed = "\0".join(values).encode()
    if packed.count(0) >= len(values):
        # PostgreSQL could not store a NUL either.
        return _pack([value.replace("\0", "\ufffd") for value in values])
    return packed
