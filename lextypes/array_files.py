"""Reading named arrays from one file, with no pickle in it. Its checksums tell of damage."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray


class UnreadableError(Exception):
    """The file is missing or damaged."""


def read_arrays(path: Path, names: list[str]) -> list[NDArray[Any]]:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            return [arrays[name] for name in names]
    except MemoryError:
        raise
    except Exception as error:  # Damage in a header can surface as nearly any error.
        raise UnreadableError from error
