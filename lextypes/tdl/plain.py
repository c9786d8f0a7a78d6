"""The fast path for plain entries, which are most of any grammar.

A plain entry has one supertype and one AVM, whose values are atoms, lists of strings or more such
AVMs, with no comment, tag or escape. One match checks all its syntax, and it needs no terms.
"""

from lextypes.tdl.syntax import compile_pattern

_NAME = r"""[^\s\x00-\x1f!"\#$%&'(),./:;<=>\[\]^\ufeff]++"""
_PATH = r"[A-Z+][A-Z0-9+_-]*+(?:\.[A-Z+][A-Z0-9+_-]*+)*+"
_STRING = r'"[^"\\\n]++"'
_STRINGS = rf"\s*+{_STRING}(?:\s*+,\s*+{_STRING})*+\s*+"
_LEAF = rf"\s*+(?:{_STRING}|<{_STRINGS}>|<!{_STRINGS}!>)|\s++'?{_NAME}"


def _avm(depth: int) -> str:
    value = rf"{_LEAF}|\s*+{_avm(depth - 1)}" if depth else _LEAF
    return rf"\[(?:\s*+{_PATH}(?:{value})\s*+(?:,(?!\s*+\])|(?=\])))++\]"


PLAIN_ENTRY = compile_pattern(
    rf"(?:\s++|;[^\n]*+)*+({_NAME})\s*+:=\s*+({_NAME})\s*+&\s*+{_avm(3)}\s*+\.(?!\s*+[&\[.])"
)
"""The space and line comments before an entry, and the entry. Groups: its name and supertype."""

_PIECE = compile_pattern(
    rf"""[\s,]*+(?:({_PATH})\s*+(?:(\[)|"([^"]++)"|<!?\s*+"([^"]++)"\s*+!?>"""
    rf"""|<!?({_STRINGS})!?>|('?{_NAME}))|\])"""
)

PlainValue = str | tuple[str, ...]


def plain_values(source: str, start: int, end: int) -> dict[str, PlainValue]:
    """What the plain entry in this span has at each dotted path.

    A string or a list is a tuple of its strings, and a type is its name as written.
    """
    values: dict[str, PlainValue] = {}
    prefixes = [""]
    pieces = _PIECE.findall(source, source.index("[", start) + 1, source.rindex("]", start, end))
    for path, opens, string, only, several, name in pieces:
        if not path:
            prefixes.pop()
            continue
        path = prefixes[-1] + path
        if opens:
            prefixes.append(path + ".")
        elif only or string:
            values[path] = (only or string,)
        elif several:
            values[path] = tuple(several.split('"')[1::2])
        elif name[0] == "'":
            values[path] = (name[1:],)
        else:
            values.setdefault(path, name)
    return values
