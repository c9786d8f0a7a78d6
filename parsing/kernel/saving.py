"""A kernel's memory in a folder, from which it loads without expanding any type."""

import json
from pathlib import Path

import numpy as np

from lextypes.array_files import UnreadableError, read_arrays
from parsing.kernel.layout import ARENA, BOUNDS, CONSTRAINTS
from parsing.kernel.memory import Memory

_FILE = "kernel.npz"


def save_memory(memory: Memory, folder: Path) -> None:
    names = {
        "format": CONSTRAINTS,
        "numbers": memory.numbers,
        "features": memory.features,
        "bearers": memory.bearers,
    }
    np.savez(
        folder / _FILE,
        names=np.frombuffer(json.dumps(names).encode(), np.uint8),
        bounds=memory.cells[BOUNDS:ARENA],
        constraints=memory.cells[CONSTRAINTS : memory.end],
    )


def load_memory(memory: Memory, folder: Path) -> None:
    """Fills a new memory. Raises `UnreadableError` if the file is missing or damaged."""
    text, bounds, constraints = read_arrays(folder / _FILE, ["names", "bounds", "constraints"])
    names = json.loads(text.tobytes())
    if names["format"] != CONSTRAINTS:
        raise UnreadableError
    memory.reserve(CONSTRAINTS + len(constraints))
    memory.end = CONSTRAINTS + len(constraints)
    memory.cells[CONSTRAINTS : memory.end] = constraints
    memory.cells[BOUNDS:ARENA] = bounds
    memory.bound_count = int(np.count_nonzero(bounds[::3]))
    memory.numbers = names["numbers"]
    memory.names = {number: name for name, number in memory.numbers.items()}
    memory.strings = sum(number < 0 for number in memory.names)
    memory.bearers = names["bearers"]
    for feature in names["features"]:
        memory.feature(feature)
