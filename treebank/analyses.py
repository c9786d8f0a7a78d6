"""An item's results and decisions in the compressed form in which they are stored.

That is a line for each, with the fields and escapes of a tsdb table, so that an import need not
look into an MRS at all.
"""

from collections.abc import Sequence

import zstandard

from treebank.items import Decision, Result
from treebank.readers.annotations import DecisionRow
from treebank.readers.schema import unescape


def pack_result(fields: Sequence[str], compressor: zstandard.ZstdCompressor) -> bytes:
    """One frame for the escaped id, derivation, tree and MRS. Frames can be joined."""
    return compressor.compress("@".join(fields).encode())


def unpack_results(packed: bytes | memoryview) -> tuple[Result, ...]:
    results = []
    while packed:
        frame = zstandard.ZstdDecompressor().decompressobj()
        number, *texts = frame.decompress(packed).decode().split("@")
        results.append(Result(int(number), *map(unescape, texts)))
        packed = frame.unused_data
    return tuple(results)


def pack_decisions(rows: Sequence[DecisionRow], compressor: zstandard.ZstdCompressor) -> bytes:
    return compressor.compress("\n".join(map("@".join, rows)).encode()) if rows else b""


def unpack_decisions(packed: bytes | memoryview) -> tuple[Decision, ...]:
    lines = zstandard.decompress(packed).decode().split("\n") if packed else []
    return tuple(
        Decision(int(state), int(kind), unescape(key), unescape(value), int(start), int(end))
        for state, kind, key, value, start, end in (line.split("@") for line in lines)
    )
