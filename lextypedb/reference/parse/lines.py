"""Sentences from a stream of bytes, one for each line."""

import codecs
from collections.abc import Callable, Iterator
from typing import BinaryIO

from lextypes.errors import LextypedbError

# Far past the longest sentence that is parsed, so a line that is cut here gets the status `limit`.
_LINE_BYTES = 1 << 16


def read_lines(stream: BinaryIO, warn: Callable[[str], None]) -> Iterator[str]:
    """Every line is an item, even an empty or a damaged one, so that items keep their numbers."""
    for number, line in enumerate(iter(lambda: stream.readline(_LINE_BYTES), b""), 1):
        if number == 1 and line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise LextypedbError("Standard input is in UTF-16. Save it as UTF-8.")
        rest = line
        while len(rest) == _LINE_BYTES and not rest.endswith(b"\n"):
            rest = stream.readline(_LINE_BYTES)
        line = line.removeprefix(codecs.BOM_UTF8).rstrip(b"\r\n")
        try:
            yield line.decode()
        except UnicodeDecodeError:
            warn(f"Line {number} is not UTF-8. Its bad bytes were replaced.")
            yield line.decode(errors="replace")
