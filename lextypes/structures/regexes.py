"""The regular expressions of a grammar, with bounds on what they can cost."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from lextypes.errors import LextypedbError
from lextypes.limits import REGEX_REPEATS, REGEX_SECONDS
from lextypes.possessive import compile_pattern

if TYPE_CHECKING:
    from regex import Pattern

_PIECE = compile_pattern(
    r"\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*+\]?|\{(\d{1,12})(?:,\d*)?\}|.", re.S
)
# A pattern that has run out of time once would do so for each of thousands of entries.
_SECONDS_ONCE_SLOW = 0.002
_slow: set[str] = set()


class PatternError(LextypedbError):
    """A regular expression cannot be compiled. The message says why."""


class SlowPatternError(LextypedbError):
    """A regular expression, which is the only argument, ran out of time."""


@lru_cache(maxsize=1024)
def compile_grammar_regex(pattern: str) -> "Pattern[str]":
    """Raises `PatternError`. POSIX classes are understood. Match it only with a `timeout`."""
    import regex  # It is slow to import, and most commands never need it.

    if _unrolled_size(pattern) > len(pattern) + REGEX_REPEATS:
        raise PatternError(f"its counts multiply to more than the limit of {REGEX_REPEATS:,}")
    try:
        # Importing delphin.repp makes V1 the default, which reads `[[(]` as a nested set.
        return regex.compile(pattern, regex.V0)
    except (regex.error, OverflowError, RecursionError, ValueError) as error:
        raise PatternError(str(error)) from None


def may_match(pattern: str, text: str) -> bool:
    """A pattern that cannot be compiled rules nothing out. Raises `SlowPatternError`."""
    seconds = _SECONDS_ONCE_SLOW if pattern in _slow else REGEX_SECONDS
    try:
        return bool(compile_grammar_regex(pattern).search(text, timeout=seconds))
    except PatternError:
        return True
    except TimeoutError:
        _slow.add(pattern)
        raise SlowPatternError(pattern) from None


def _unrolled_size(pattern: str) -> int:
    """`regex` compiles `(a{900}){900}` by writing out all 810,000 letters, with no timeout."""
    groups, last = [0], 0
    for piece in _PIECE.finditer(pattern):
        if piece[0] == "(":
            groups.append(0)
        elif piece[1]:
            added = last * max(int(piece[1]) - 1, 0)
            groups[-1] += added
            last += added
        else:
            last = groups.pop() if piece[0] == ")" and len(groups) > 1 else 1
            groups[-1] += last
        if groups[-1] > len(pattern) + REGEX_REPEATS:
            break
    return sum(groups)
