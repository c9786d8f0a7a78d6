"""Strings and regular expressions as types: `"text"` and `^pattern$`, all below `string`."""

from lextypes.structures.regexes import may_match

STRING_TYPE = "string"

# Joins the patterns of a value that must match several. No pattern holds a NUL.
_AND = "\0"


def string_type(text: str) -> str:
    return f'"{text}"'


def is_literal(type_: str) -> bool:
    return type_.startswith(('"', "^"))


def patterns_in(type_: str) -> list[str]:
    """The regular expressions that a value of this type must match."""
    return type_.split(_AND) if type_.startswith("^") else []


def spell_type(type_: str) -> str:
    """The type as TDL would write it."""
    return type_.replace(_AND, " & ")


def meet_literals(first: str, second: str) -> str | None:
    """What two different literals have in common, if anything. Raises `SlowPatternError`."""
    first, second = sorted((first, second))
    if second.startswith('"'):
        return None
    if first.startswith('"'):
        matches = all(may_match(pattern, first[1:-1]) for pattern in second.split(_AND))
        return first if matches else None
    return _AND.join(sorted({*first.split(_AND), *second.split(_AND)}))
