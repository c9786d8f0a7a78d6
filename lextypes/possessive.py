"""Possessive regular expressions that match alike on every Python 3.11."""

import re

_GROUP_END = re.compile(r"(?<!\\)\)(?=(?:[*+?]|\{[\d,]+\})\+)")


def compile_pattern(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """`re.compile` for a pattern that repeats a group possessively.

    Before Python 3.11.5 (Debian 12 has 3.11.2), such a repetition keeps what its last, failed
    round has consumed. A final alternative that always fails puts the position back.
    """
    return re.compile(_GROUP_END.sub("|(?!))", pattern), flags)
