"""Arrays in files, with no pickle in them. Checksums tell of damage."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import zstandard
from numpy.typing import NDArray
from zlib_ng.zlib_ng import crc32

_WORTH_MAPPING = 4_000_000


class UnreadableError(Exception):
    """The file is missing or damaged."""


def read_arrays(path: Path, names: list[str]) -> list[NDArray[Any]]:
    with _reading(), path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
        return [arrays[name] for name in names]


def save_large_array(path: Path, array: NDArray[Any]) -> None:
    """The path ends in `.npy`. An old file is removed first, as somebody may have it mapped."""
    path.unlink(missing_ok=True)
    np.save(path, array, allow_pickle=False)
    path.with_suffix(".crc").write_text(_checksum(path))


def read_large_array(path: Path) -> NDArray[Any]:
    """It is mapped, so a server's processes share it, and hold only the parts that they use."""
    with _reading():
        if _checksum(path) != path.with_suffix(".crc").read_text():
            raise UnreadableError
        # Windows could not delete a mapped file.
        is_mapped = sys.platform != "win32" and path.stat().st_size > _WORTH_MAPPING
        return np.asarray(np.load(path, "r" if is_mapped else None, allow_pickle=False))


def save_compact_array(path: Path, array: NDArray[Any]) -> None:
    """As `save_large_array`, but one that is too small to be worth mapping is compressed."""
    packed = path.with_suffix(".zst")
    packed.unlink(missing_ok=True)
    if array.nbytes > _WORTH_MAPPING:
        save_large_array(path, array)
    else:
        np.save(plain := io.BytesIO(), array, allow_pickle=False)
        compressor = zstandard.ZstdCompressor(level=9, write_checksum=True)
        packed.write_bytes(compressor.compress(plain.getbuffer()))


def read_compact_array(path: Path) -> NDArray[Any]:
    packed = path.with_suffix(".zst")
    if not packed.exists():
        return read_large_array(path)
    with _reading():
        plain = io.BytesIO(zstandard.decompress(packed.read_bytes()))
        return np.asarray(np.load(plain, allow_pickle=False))


def _checksum(path: Path) -> str:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = crc32(block, checksum)
    return str(checksum)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise
    except Exception as error:  # Damage in a header can surface as nearly any error.
        raise UnreadableError from error
