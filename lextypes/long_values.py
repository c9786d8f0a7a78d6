"""Names and words that are too long for a database's index."""

import hashlib

from lextypes.limits import INDEXED_BYTES

SURELY_SHORT = INDEXED_BYTES // 4
"""No text of this many characters is too long."""


def is_too_long(text: str) -> bool:
    return len(text) > SURELY_SHORT and len(text.encode(errors="replace")) > INDEXED_BYTES


def shortened(text: str) -> str:
    """The text if it fits. Else its beginning and a hash, so that different texts stay apart."""
    if not is_too_long(text):
        return text
    return f"{text[:100]}…{hashlib.sha256(text.encode(errors='replace')).hexdigest()[:12]}"
