"""MeCab's compiled `sys.dic`: a header, a trie, tokens, then NUL-terminated feature strings."""

import struct
from collections.abc import Iterator
from io import BufferedIOBase
from itertools import chain, islice
from pathlib import Path

from crosslinks.readers import limits
from crosslinks.readers.collector import Collector
from crosslinks.readers.files import check_size, opened, report_damage
from crosslinks.readers.mecab import add_features, settle_layout, split_fields
from crosslinks.readers.records import DictionaryError, ReadOptions
from lextypes.codec_names import find_codec
from lextypes.errors import LimitError

# Magic, version, type, entries, left size, right size, trie bytes, token bytes, feature bytes,
# reserved, charset.
_HEADER = struct.Struct("<10I32s")
_VERSION = 102
_TOKEN_BYTES = 16
_CHUNK_BYTES = 256 * 1024


def recognises(start: bytes) -> bool:
    if len(start) < _HEADER.size:
        return False
    _, version, _, entries, _, _, _, token_bytes, *_ = _HEADER.unpack_from(start)
    return bool(version == _VERSION and token_bytes == entries * _TOKEN_BYTES)


def read(path: Path, options: ReadOptions, collector: Collector) -> None:
    """A problem's line is the number of the entry."""
    with opened(path) as stream:
        header = stream.read(_HEADER.size)
        if not recognises(header):
            raise DictionaryError(f"{path} does not start as a compiled MeCab dictionary does.")
        *_, trie_bytes, token_bytes, feature_bytes, _, charset = _HEADER.unpack(header)
        encoding = _codec(options.encoding or charset.split(b"\0")[0].decode("latin-1"), path)
        check_size(trie_bytes + token_bytes + feature_bytes, path)
        stream.seek(_HEADER.size + trie_bytes + token_bytes)
        rows = (row.decode(encoding, "replace") for row in _features(stream, feature_bytes, path))
        first = list(islice(rows, 200))
        sample = [split_fields(row[:5_000]) for row in first]
        layout = settle_layout(sample, (), options.layout, path.name, collector)
        for number, row in enumerate(chain(first, rows), 1):
            collector.count_row(path.name, number)
            if "\ufffd" in row:
                report_damage(collector, path.name, number, row)
            elif fault := add_features(collector, layout, split_fields(row)):
                collector.report("dictionary-row", path.name, number, fault, row)


def _codec(charset: str, path: Path) -> str:
    codec = find_codec(charset)
    if codec is None:
        raise DictionaryError(
            f"{path.name}: the encoding {charset!r} is not known. Name another with --encoding."
        )
    return codec


def _features(stream: BufferedIOBase, size: int, path: Path) -> Iterator[bytes]:
    rest = b""
    while size:
        chunk = stream.read(min(size, _CHUNK_BYTES))
        if not chunk:
            raise DictionaryError(f"{path} is cut short by {size:,} bytes. Install it again.")
        size -= len(chunk)
        *rows, rest = (rest + chunk).split(b"\0")
        if len(rest) > limits.ROW_CHARACTERS:
            raise LimitError(f"{path.name}: an entry is past the limit of 1 MB.")
        yield from filter(None, rows)
