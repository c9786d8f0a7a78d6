"""Sentences from a stream of bytes, one for each line."""

import codecs
from collections.abc import Callable, Iterator
from io import BufferedReader, TextIOWrapper
from typing import Any, BinaryIO, cast

# Far past the longest sentence that is parsed, so a line that is cut here gets the status `limit`.
_LINE_CHARACTERS = 1 << 16
_BAD_BYTE = "\udc80"
# Unlike "surrogateescape", it also marks bytes below 128, which can be bad in other encodings.
_MARK_BAD_BYTES = "lextypedb-mark"
codecs.register_error(
    _MARK_BAD_BYTES, lambda error: (_BAD_BYTE, cast(UnicodeDecodeError, error).end)
)


def read_lines(
    stream: BinaryIO, warn: Callable[[str], None], codec: str = "utf-8"
) -> Iterator[str]:
    """Every line is an item, even an empty or a damaged one, so that items keep their numbers."""
    text = _decoded(stream, codec)
    for number, line in enumerate(iter(lambda: text.readline(_LINE_CHARACTERS), ""), 1):
        rest = line
        while len(rest) == _LINE_CHARACTERS and not rest.endswith("\n"):
            rest = text.readline(_LINE_CHARACTERS)
        if _BAD_BYTE in line:
            warn(
                f"Line {number} is not {codec.upper()}. Its bad bytes were replaced. "
                "Name the right encoding with --encoding."
            )
        yield line.removeprefix("\ufeff").removesuffix("\n").replace(_BAD_BYTE, "\ufffd")


def _decoded(stream: Any, codec: str) -> TextIOWrapper:
    """A byte-order mark overrules `codec`, as in the UTF-16 that PowerShell writes."""
    buffered = stream if isinstance(stream, BufferedReader) else BufferedReader(stream)
    if buffered.peek(4).startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        codec = "utf-32"
    elif buffered.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        codec = "utf-16"
    elif codec in ("utf-16", "utf-32"):
        codec += "-le"
    return TextIOWrapper(buffered, codec, _MARK_BAD_BYTES)
