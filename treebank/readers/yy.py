"""The sentence that an `i-input` of YY tokens stands for."""

import re
from dataclasses import dataclass

from lextypes.possessive import compile_pattern
from lextypes.quoting import without_escapes

_STRING = r'"([^"\\]*+(?:\\.[^"\\]*+)*+)"'
# (id, start, end, <from:to>, paths, "form" "surface", ...), where span and surface are optional.
_TOKEN = compile_pattern(
    r"\(\s*-?\d+\s*,\s*(\d{1,9})\s*,\s*(\d{1,9})\s*,\s*(?:<(-?\d{1,9}):(-?\d{1,9})>\s*,)?[\d\s]*+,"
    rf'\s*{_STRING}(?:\s*{_STRING})?(?:[^"()]++|{_STRING})*+\)\s*',
    re.ASCII,
)
_WIDEST_GAP = 1000


@dataclass(frozen=True, slots=True)
class _Token:
    start: int
    end: int
    offset: int
    """Of its first character; -1 where it is not given."""
    text: str


def plain_text(item_input: str) -> str:
    """The input as it is or, if it is YY, one path of tokens, each at its offset if it has one."""
    tokens = _tokens(item_input) if item_input.lstrip().startswith("(") else []
    if not tokens:
        return item_input
    text = ""
    vertex = 0
    for token in sorted(tokens, key=lambda token: (token.start, token.end)):
        if token.start >= vertex:
            gap = token.offset - len(text)
            text += " " * (gap if 0 <= gap <= _WIDEST_GAP else bool(text)) + token.text
            vertex = max(token.end, token.start + 1)
    return text


def _tokens(item_input: str) -> list[_Token]:
    source = item_input.strip()
    tokens = []
    position = 0
    while match := _TOKEN.match(source, position):
        text = without_escapes(match[6] or match[5])
        tokens.append(_Token(int(match[1]), int(match[2]), int(match[3] or -1), text))
        position = match.end()
    return tokens if position == len(source) else []
