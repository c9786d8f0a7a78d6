"""The fast path for plain entries, which are most of any grammar.

A plain entry has one supertype and one AVM, whose values are atoms, lists of strings or more such
AVMs, with no comment, tag or escape. One match checks all its syntax, and it needs no terms.
"""

import re
from collections.abc import Sequence

from lextypes.possessive import compile_pattern
from lextypes.tdl.terms import String, TypeName

_NAME = r"""[^\s\x00-\x1f!"\#$%&'(),./:;<=>\[\]^\ufeff]++"""
_PATH = r"[A-Z+][A-Z0-9+_-]*+(?:\.[A-Z+][A-Z0-9+_-]*+)*+"
_STRING = r'"[^"\\\n]++"'
_STRINGS = rf"\s*+{_STRING}(?:\s*+,\s*+{_STRING})*+\s*+"
_LEAF = rf"\s*+(?:{_STRING}|<{_STRINGS}>|<!{_STRINGS}!>)|\s++'?{_NAME}"


def _avm(depth: int) -> str:
    value = rf"{_LEAF}|\s*+{_avm(depth - 1)}" if depth else _LEAF
    return rf"\[(?:\s*+{_PATH}(?:{value})\s*+(?:,(?!\s*+\])|(?=\])))++\]"


_ENDED = r"(?!\s*+[&\[.])"
PLAIN_ENTRY = compile_pattern(
    rf"(?:\s++|;[^\n]*+)*+({_NAME})\s*+:=\s*+({_NAME})\s*+&\s*+{_avm(3)}\s*+\.{_ENDED}"
)
"""The space and line comments before an entry, and the entry. Groups: its name and supertype."""

_PIECE = compile_pattern(
    rf"""[\s,]*+(?:({_PATH})\s*+(?:(\[)|"([^"]++)"|<!?({_STRINGS})!?>|('?{_NAME}))|\])"""
)

PlainValue = String | TypeName | tuple[str, ...]


def plain_values(source: str, start: int, end: int) -> dict[str, PlainValue] | None:
    """What the plain entry in this span has at each dotted path; None if a path is repeated."""
    values: dict[str, PlainValue] = {}
    prefixes = [""]
    pieces = _PIECE.findall(source, source.index("[", start) + 1, source.rindex("]", start, end))
    for path, opens, string, strings, name in pieces:
        if not path:
            prefixes.pop()
        elif (path := prefixes[-1] + path) in values:
            return None
        elif opens:
            prefixes.append(path + ".")
        elif strings:
            values[path] = tuple(strings.split('"')[1::2])
        elif string or name[0] == "'":
            values[path] = String(string or name[1:])
        else:
            values[path] = TypeName(name.lower())
    return values


def usual_entry(orth_path: Sequence[str], predicate_path: Sequence[str]) -> re.Pattern[str]:
    """Matches space, and a plain entry with one word and at most a predicate or a constant.

    Atoms may follow that stand beside these, like `TRAITS native_token_list`. Its groups are the
    text, name, supertype, `!` of a difference list, word and predicate.
    """
    paths = orth_path, predicate_path, (*predicate_path[:-1], "CARG")
    orth, predicate, carg = (re.escape(".".join(path)) for path in paths)
    taken = "|".join(map(re.escape, (orth_path[0], predicate_path[0], "SYNSEM")))
    string = r'"([^"\\\n]++)"'
    return compile_pattern(
        rf"\s*+(({_NAME})\s*+:=\s*+({_NAME})\s*+&\s*+"
        rf"\[\s*+{orth}\s*+<(!)?\s*+{string}\s*+(?(4)!)>\s*+"
        rf"(?:,\s*+(?:{predicate}\s*+{string}|{carg}\s*+{_STRING})\s*+|)"
        rf"(?:,\s*+(?!{taken}){_PATH}\s++{_NAME}\s*+)*+\]\s*+\.){_ENDED}"
    )
