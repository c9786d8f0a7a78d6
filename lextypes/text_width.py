"""How wide text is, for laying out pictures on the server."""

import unicodedata

# Monospaced faces are 0.6 em wide, near enough, and CJK characters are square.
_NARROW_EM = 0.602


def text_width(text: str, size: float) -> float:
    """The width in pixels of text in a monospaced face of that size."""
    if text.isascii():
        return len(text) * _NARROW_EM * size
    return size * sum(_em(character) for character in text)


def _em(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0.0
    return 1.0 if unicodedata.east_asian_width(character) in "WF" else _NARROW_EM
