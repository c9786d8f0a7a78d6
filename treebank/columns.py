"""All the trees of a profile as a few arrays of numbers, for counting and searching."""

import json
import sys
from array import array
from dataclasses import dataclass, field, fields

import zstandard


def _column(*first: int) -> "array[int]":
    return array("i", first)


@dataclass(slots=True)
class Columns:
    """Names and forms are indexes into `names` and `forms`. Nodes are in preorder.

    Tokens and nodes refer to one another by their places within their sentence.
    """

    names: list[str] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    ids: list[int] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)

    positions: "array[int]" = field(default_factory=_column)
    """Of each sentence among all the profile's items."""
    penalties: "array[int]" = field(default_factory=_column)
    """How poor an example each sentence makes."""
    roots: "array[int]" = field(default_factory=_column)
    token_offsets: "array[int]" = field(default_factory=lambda: _column(0))
    node_offsets: "array[int]" = field(default_factory=lambda: _column(0))
    """Sentence `n` has the nodes from `node_offsets[n]` up to `node_offsets[n + 1]`."""

    token_entries: "array[int]" = field(default_factory=_column)
    token_forms: "array[int]" = field(default_factory=_column)
    token_starts: "array[int]" = field(default_factory=_column)
    token_ends: "array[int]" = field(default_factory=_column)
    token_nodes: "array[int]" = field(default_factory=_column)

    node_names: "array[int]" = field(default_factory=_column)
    node_parents: "array[int]" = field(default_factory=_column)
    node_firsts: "array[int]" = field(default_factory=_column)
    node_lasts: "array[int]" = field(default_factory=_column)

    def to_bytes(self) -> bytes:
        """A line of JSON with the lists and the arrays' lengths, then the arrays, compressed."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        head = {name: len(v) if isinstance(v, array) else v for name, v in values.items()}
        arrays = [_little_endian(v).tobytes() for v in values.values() if isinstance(v, array)]
        line = json.dumps(head, ensure_ascii=False).encode() + b"\n"
        return zstandard.compress(b"".join([line, *arrays]), 1)

    @classmethod
    def from_bytes(cls, packed: bytes | memoryview) -> "Columns":
        data = zstandard.decompress(packed)
        start = data.index(b"\n") + 1
        values = json.loads(data[:start])
        for name, length in values.items():
            if isinstance(length, int):
                column = _column()
                end = start + length * column.itemsize
                column.frombytes(data[start:end])
                values[name], start = _little_endian(column), end
        return cls(**values)


@dataclass(frozen=True, slots=True)
class ProfileTrees:
    name: str
    first_serial: int
    columns: Columns


def _little_endian(column: "array[int]") -> "array[int]":
    """Hosts of either byte order can share one database."""
    if sys.byteorder == "big":
        column = array("i", column)
        column.byteswap()
    return column
