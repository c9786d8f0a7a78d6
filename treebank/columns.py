"""All the trees of a profile as a few arrays of numbers, for counting and searching."""

import json
import sys
from array import array
from collections import defaultdict
from dataclasses import dataclass, field, fields
from itertools import count

import zstandard

from treebank.readers.alignment import Alignment
from treebank.readers.derivation import ScannedDerivation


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


class ColumnBuilder:
    def __init__(self) -> None:
        self._columns = Columns()
        self._names: dict[str, int] = defaultdict(count().__next__)
        self._forms: dict[str, int] = defaultdict(count().__next__)

    def add(
        self,
        item_id: int,
        position: int,
        text: str,
        penalty: int,
        tree: ScannedDerivation,
        places: Alignment,
    ) -> None:
        columns = self._columns
        names = list(map(self._names.__getitem__, tree.names))
        columns.ids.append(item_id)
        columns.texts.append(text)
        columns.positions.append(position)
        columns.penalties.append(penalty)
        columns.roots.append(self._names[tree.root])
        columns.token_entries.fromlist([names[leaf] for leaf in tree.leaves])
        columns.token_forms.fromlist(list(map(self._forms.__getitem__, places.forms)))
        columns.token_starts.fromlist(places.starts)
        columns.token_ends.fromlist(places.ends)
        columns.token_nodes.fromlist(tree.leaves)
        columns.node_names.fromlist(names)
        columns.node_parents.fromlist(tree.parents)
        columns.node_firsts.fromlist(tree.firsts)
        columns.node_lasts.fromlist(tree.lasts)
        columns.token_offsets.append(len(columns.token_nodes))
        columns.node_offsets.append(len(columns.node_names))

    def finish(self) -> Columns:
        self._columns.names, self._columns.forms = list(self._names), list(self._forms)
        return self._columns


def _little_endian(column: "array[int]") -> "array[int]":
    """Hosts of either byte order can share one database."""
    if sys.byteorder == "big":
        column = array("i", column)
        column.byteswap()
    return column
