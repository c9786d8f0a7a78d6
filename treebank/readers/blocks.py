"""The bytes of a table's file, a block at a time, however the file is packed."""

import codecs
from collections.abc import Iterator
from pathlib import Path
from typing import cast

# It unpacks nearly three times as fast as the standard library.
from zlib_ng import zlib_ng as zlib

from lextypes.codec_names import is_wide
from lextypes.decoding import decode

DamagedError = cast(type[Exception], zlib.error)

# A block is copied several times on its way to rows. Larger ones fall out of the processor's cache,
# and the allocator asks the system anew for each copy.
_BLOCK_BYTES = 1 << 18


def read_blocks(path: Path) -> Iterator[bytes]:
    """Raises `DamagedError` or `EOFError` where a compressed file is damaged or cut short."""
    return _narrowed(_chunks(path))


def _chunks(path: Path) -> Iterator[bytes]:
    """The bytes of a file, unpacked if they are compressed, whatever the file is called."""
    with path.open("rb") as file:
        if not file.peek(2).startswith(b"\x1f\x8b"):
            yield from iter(lambda: file.read(_BLOCK_BYTES), b"")
            return
        # Unlike `gzip.open`, this hands over every row that stands before the damage.
        unpacker = zlib.decompressobj(wbits=31)
        packed = file.read(_BLOCK_BYTES)
        while True:
            chunk = unpacker.decompress(packed, _BLOCK_BYTES)
            if chunk:
                yield chunk
            if unpacker.eof:
                packed = (unpacker.unused_data + file.read(2)).lstrip(b"\0")
                if not packed:
                    return
                unpacker = zlib.decompressobj(wbits=31)
            else:
                packed = unpacker.unconsumed_tail or file.read(_BLOCK_BYTES)
                if not packed and not chunk:
                    raise EOFError


def _narrowed(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The chunks, with UTF-16 and UTF-32 turned into UTF-8 so that a byte tells where rows end."""
    first = next(chunks, b"")
    encoding = decode(first[:4096], "").encoding
    if not is_wide(encoding):
        yield first
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    yield decoder.decode(first).encode()
    for chunk in chunks:
        yield decoder.decode(chunk).encode()
