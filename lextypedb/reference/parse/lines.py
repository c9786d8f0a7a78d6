"""Sentences from a stream of bytes, one for each line."""

import codecs
import re
from collections.abc import Callable, Iterator
from io import BufferedReader, TextIOWrapper
from typing import Any, BinaryIO

# Far past the longest sentence that is parsed, so a line that is cut here gets the status `limit`.
_LINE_CHARACTERS = 1 << 16
_BAD_BYTE = re.compile("[\udc80-\udcff]")


def read_lines(stream: BinaryIO, warn: Callable[[str], None]) -> Iterator[str]:
    """Every line is an item, even an empty or a damaged one, so that items keep their numbers."""
    text = _decoded(stream)
    for number, line in enumerate(iter(lambda: text.readline(_LINE_CHARACTERS), ""), 1):
        rest = line
        while len(rest) == _LINE_CHARACTERS and not rest.endswith("\n"):
            rest = text.readline(_LINE_CHARACTERS)
        line, bad = _BAD_BYTE.subn("\ufffd", line.removeprefix("\ufeff").removesuffix("\n"))
        if bad:
            warn(f"Line {number} is not UTF-8. Its bad bytes were replaced.")
        yield line


def _decoded(stream: Any) -> TextIOWrapper:
    """UTF-8, or UTF-16 where a byte-order mark says so, as in what PowerShell writes."""
    buffered = stream if isinstance(stream, BufferedReader) else BufferedReader(stream)
    if buffered.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return TextIOWrapper(buffered, "utf-16", "replace")
    return TextIOWrapper(buffered, "utf-8", "surrogateescape")
