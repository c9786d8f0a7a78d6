"""Named arrays in one file of a folder. Its checksums tell when it is damaged."""

from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray

_FILE = "arrays.npz"


class UnreadableError(Exception):
    pass


def save_arrays(folder: Path, arrays: dict[str, Any]) -> None:
    np.savez(folder / _FILE, **arrays)


def load_arrays(folder: Path, names: list[str]) -> list[NDArray[Any]]:
    try:
        with (folder / _FILE).open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            return [arrays[name] for name in names]
    except (OSError, ValueError, KeyError, EOFError, RuntimeError, BadZipFile) as error:
        raise UnreadableError from error
