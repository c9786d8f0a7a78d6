"""An item's results and decisions in the compressed form in which they are stored.

That is a line for each, with the fields and escapes of a tsdb table, so that an import need not
look into an MRS at all.
"""

from collections.abc import Sequence

import zstandard

from treebank.items import Decision, Result
from treebank.readers.annotations import DecisionRow
from treebank.readers.schema import unescape

# Below this, building a frame's code tables takes half the time and saves little.
_SHORT_BYTES = 6000


class Packer:
    def __init__(self) -> None:
        self._short, self._long = (zstandard.ZstdCompressor(level) for level in (-1, 1))

    def result(self, fields: Sequence[str]) -> bytes:
        """One frame for the escaped id, derivation, tree and MRS. Frames can be joined."""
        return self._compress("@".join(fields).encode())

    def decisions(self, rows: Sequence[DecisionRow]) -> bytes:
        return self._compress("\n".join(map("@".join, rows)).encode()) if rows else b""

    def _compress(self, data: bytes) -> bytes:
        return (self._short if len(data) < _SHORT_BYTES else self._long).compress(data)


def unpack_results(packed: bytes | memoryview) -> tuple[Result, ...]:
    results = []
    while packed:
        frame = zstandard.ZstdDecompressor().decompressobj()
        number, *texts = frame.decompress(packed).decode().split("@")
        results.append(Result(int(number), *map(unescape, texts)))
        packed = frame.unused_data
    return tuple(results)


def unpack_decisions(packed: bytes | memoryview) -> tuple[Decision, ...]:
    lines = zstandard.decompress(packed).decode().split("\n") if packed else []
    return tuple(
        Decision(int(state), int(kind), unescape(key), unescape(value), int(start), int(end))
        for state, kind, key, value, start, end in (line.split("@") for line in lines)
    )
