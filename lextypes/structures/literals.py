"""Strings and regular expressions as types: `"text"` and `^pattern$`, all below `string`."""

import re
import warnings
from functools import lru_cache

STRING_TYPE = "string"

# Joins the patterns of a value that must match several. No pattern holds a NUL.
_AND = "\0"
_POSIX_CLASSES = {
    "[:alnum:]": r"\w",
    "[:alpha:]": r"\w",
    "[:blank:]": r" \t",
    "[:digit:]": r"\d",
    "[:lower:]": "a-zß-öø-ÿ",
    "[:punct:]": r"!-/:-@\[-`{-~",
    "[:space:]": r"\s",
    "[:upper:]": "A-ZÀ-ÖØ-Þ",
}


def string_type(text: str) -> str:
    return f'"{text}"'


def is_literal(type_: str) -> bool:
    return type_.startswith(('"', "^"))


def spell_type(type_: str) -> str:
    """The type as TDL would write it."""
    return type_.replace(_AND, " & ")


def meet_literals(first: str, second: str) -> str | None:
    """What two different literals have in common, if anything."""
    first, second = sorted((first, second))
    if second.startswith('"'):
        return None
    if first.startswith('"'):
        matches = all(_compile(pattern).search(first[1:-1]) for pattern in second.split(_AND))
        return first if matches else None
    return _AND.join(sorted({*first.split(_AND), *second.split(_AND)}))


@lru_cache(maxsize=1024)
def _compile(pattern: str) -> re.Pattern[str]:
    """The pattern, or one that rules nothing out if it is in a dialect that Python cannot read."""
    for name, members in _POSIX_CLASSES.items():
        pattern = pattern.replace(name, members)
    try:
        with warnings.catch_warnings(action="ignore", category=FutureWarning):
            return re.compile(pattern)
    except (re.error, OverflowError):
        return re.compile("")
