"""A dictionary's files as bytes and as lines, whatever their compression and encoding."""

import bz2
import gzip
import lzma
import re
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from pathlib import Path

from crosslinks.readers.collector import Collector
from crosslinks.readers.records import DictionaryError, ReadOptions
from lextypes.decoding import BINARY, Decoded, decode
from lextypes.errors import LimitError
from lextypes.limits import TABLE_ROW_BYTES

DICTIONARY_FILE_BYTES = 1024 * 1024 * 1024
SAMPLE_BYTES = 64 * 1024
_SPLIT_KANA = re.compile(".[\u3099\u309a]")
_DECOMPRESSORS: dict[str, Callable[[Path], BufferedIOBase]] = {
    ".gz": gzip.GzipFile,
    ".bz2": bz2.BZ2File,
    ".xz": lzma.LZMAFile,
}


@contextmanager
def opened(path: Path) -> Iterator[BufferedIOBase]:
    """The file's bytes, decompressed if its name ends in `.gz`, `.bz2` or `.xz`."""
    decompressor = _DECOMPRESSORS.get(path.suffix.lower())
    try:
        with decompressor(path) if decompressor else path.open("rb") as stream:
            yield stream
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise DictionaryError(f"{path} cannot be read: {error}") from error


def plain_name(path: Path) -> str:
    """The file's name in lower case, without the suffix of its compression."""
    return (path.stem if path.suffix.lower() in _DECOMPRESSORS else path.name).lower()


def read_start(path: Path) -> bytes:
    with opened(path) as stream:
        return stream.read(SAMPLE_BYTES)


def read_bytes(path: Path) -> bytes:
    data = bytearray()
    with opened(path) as stream:
        while chunk := stream.read(16 * 1024 * 1024):
            data += chunk
            if len(data) > DICTIONARY_FILE_BYTES:
                raise LimitError(f"{path.name} is past the limit of 1 GB for a dictionary file.")
    return bytes(data)


def read_text(path: Path, options: ReadOptions, collector: Collector) -> str:
    """The decoded file. A damaged byte becomes U+FFFD, for the reader to report with its row."""
    decoded = decode(read_bytes(path), path.name, options.encoding or None)
    if decoded.encoding == BINARY:
        raise DictionaryError(f"{path.name} is a binary file, of no format that is known.")
    damaged = "\ufffd" in decoded.text
    collector.problems += [
        problem for problem in decoded.problems if not (damaged and problem.line)
    ]
    # macOS may write a voiced kana as two characters. Composing the whole text would also replace
    # the compatibility ideographs that names are written with.
    if "\u3099" in decoded.text or "\u309a" in decoded.text:
        return _SPLIT_KANA.sub(lambda kana: unicodedata.normalize("NFC", kana[0]), decoded.text)
    return decoded.text


def sound_lines(text: str, file: str, collector: Collector) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither blank nor damaged; the damaged ones are reported."""
    start = number = 0
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        line, start, number = text[start:end], end + 1, number + 1
        if len(line) > TABLE_ROW_BYTES:
            raise LimitError(f"{file}:{number}: the row is past the limit of 64 MB.")
        if "\ufffd" in line:
            report_damage(collector, file, number, line)
        elif line.strip():
            yield number, line


def report_damage(collector: Collector, file: str, line: int, excerpt: str) -> None:
    message = "The row has bytes that are not valid in the file's encoding."
    collector.report("dictionary-encoding", file, line, message, excerpt)


def read_sample(path: Path, options: ReadOptions) -> Decoded:
    """The first whole lines of a file, decoded."""
    start = read_start(path)
    if len(start) == SAMPLE_BYTES and b"\0" not in start:
        start = start.rpartition(b"\n")[0] or start
    return decode(start, path.name, options.encoding or None)
