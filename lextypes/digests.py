"""A hash of many values, by which an import knows what it has stored before."""

import hashlib
from collections.abc import Sequence
from typing import Any


def digest_of(*columns: Sequence[Any]) -> str:
    """Of columns that each have only text, or no text. Joining text is far quicker than `repr`."""
    digest = hashlib.sha256()
    for column in columns:
        text = "\0".join(column) if column and isinstance(column[0], str) else repr(list(column))
        digest.update(f"{len(column)} {len(text)} {text}".encode())
    return digest.hexdigest()[:32]
