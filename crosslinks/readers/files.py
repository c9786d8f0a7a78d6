"""A dictionary's files as bytes and as lines, whatever their compression and encoding."""

import bz2
import gzip
import lzma
import re
import unicodedata
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from io import BufferedIOBase, TextIOWrapper
from pathlib import Path

from crosslinks.readers import limits
from crosslinks.readers.collector import Collector
from crosslinks.readers.encodings import WITH_CP932, decode_for_language
from crosslinks.readers.records import DictionaryError, ReadOptions
from lextypes.decoding import BINARY, Decoded
from lextypes.errors import LimitError

DICTIONARY_FILE_BYTES = limits.FILE_BYTES
SAMPLE_BYTES = 64 * 1024
_BLOCK_BYTES = 1024 * 1024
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


def read_blocks(path: Path) -> Iterator[bytes]:
    """The file's bytes, a megabyte or so at a time. A block ends with a line, where it can."""
    size = 0
    with opened(path) as stream:
        while block := stream.read(_BLOCK_BYTES) + stream.readline(_BLOCK_BYTES):
            size += len(block)
            check_size(size, path)
            yield block


def check_size(size: int, path: Path) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(f"{path.name} is past the limit of 1 GB for a dictionary file.")


def read_bytes(path: Path) -> bytes:
    return b"".join(read_blocks(path))


def read_text(path: Path, options: ReadOptions, collector: Collector) -> str:
    """All of `read_lines` at once, for the reader of a format whose files are small."""
    return "\n".join(read_lines(path, options, collector))


def read_lines(path: Path, options: ReadOptions, collector: Collector) -> Iterator[str]:
    """Each line, without its end. A damaged byte becomes U+FFFD, for the reader to report.

    A line that is too long is reported, and comes as an empty one.
    """
    file, codec = path.name, _encoding_of(path, options, collector)
    errors = WITH_CP932 if codec == "shift_jis" else "replace"
    number = size = 0
    with opened(path) as stream:
        text = TextIOWrapper(stream, codec, errors)  # type: ignore[type-var]
        while line := text.readline(limits.ROW_CHARACTERS + 1):
            number, size = number + 1, size + len(line)
            collector.count_row(file, number)
            if len(line) > limits.ROW_CHARACTERS:
                message = f"The row is past the limit of {limits.ROW_CHARACTERS:,} characters."
                collector.report("dictionary-long-row", file, number, message, line)
                while line and not line.endswith("\n"):
                    line = text.readline(limits.ROW_CHARACTERS)
                    check_size(size := size + len(line), path)
                line = ""
            check_size(size, path)
            line = line.removesuffix("\n").removeprefix("\ufeff")
            if "\0" in line:
                message, action = "There are NUL bytes.", "They were left out."
                collector.report("damaged-bytes", file, number, message, line, action, "warning")
                line = line.replace("\0", "")
            # macOS may write a voiced kana as two characters. Composing the whole line would also
            # replace the compatibility ideographs that names are written with.
            if "\u3099" in line or "\u309a" in line:
                line = _SPLIT_KANA.sub(lambda kana: unicodedata.normalize("NFC", kana[0]), line)
            yield line


def _encoding_of(path: Path, options: ReadOptions, collector: Collector) -> str:
    """The first block that is not plain ASCII decides."""
    for block in read_blocks(path):
        decoded = decode_for_language(block, path.name, options.encoding, options.language)
        if decoded.encoding == BINARY:
            raise DictionaryError(f"{path.name} is a binary file, of no format that is known.")
        if decoded.encoding != "utf-8" or not block.isascii():
            collector.problems += [problem for problem in decoded.problems if not problem.line]
            return decoded.encoding
    return "utf-8"


def sound_lines(
    text: str | Iterable[str], file: str, collector: Collector
) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither blank nor damaged; the damaged ones are reported."""
    for number, line in enumerate(text.split("\n") if isinstance(text, str) else text, 1):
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
    return decode_for_language(start, path.name, options.encoding, options.language)
