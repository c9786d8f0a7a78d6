"""Named arrays in one file of a folder."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lextypes.array_files import UnreadableError, read_arrays

__all__ = ["UnreadableError", "load_arrays", "save_arrays"]

_FILE = "arrays.npz"


def save_arrays(folder: Path, arrays: dict[str, Any]) -> None:
    np.savez(folder / _FILE, **arrays)


def load_arrays(folder: Path, names: list[str]) -> list[NDArray[Any]]:
    return read_arrays(folder / _FILE, names)
