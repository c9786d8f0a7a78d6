"""Strings and names as the LKB's Lisp prints them into a profile.

SBCL writes an ASCII string as `#A((3) base-char . "owl")`. A name with an unusual character is
`|O'CLOCK_N|` on SBCL and `o\\'clock_n` on Allegro, and may carry its package: `lkb::owl_n`.
"""

import re

from lextypes.possessive import compile_pattern

_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"'
_PRINTED = compile_pattern(
    rf"\#A\(\(\d++\)\s++(?:[\w-]++::?)?(?:base-char|character)\s++\.\s++(?P<array>{_STRING})\)"
    # The name of a node stands after its id. Bars and backslashes let it hold spaces and brackets.
    r"|(?P<id>\(\d++\s++)(?P<name>(?:[\w-]++::?)?\|(?:[^|\\\n]|\\.){1,2000}+\|(?=\s)"
    r'|[^\s()"\\]*+(?:\\.[^\s()"\\]*+)++)'
    rf'|{_STRING}|".*',
    re.DOTALL | re.IGNORECASE,
)
_PACKAGE = re.compile(r"\A(?:#:|[\w-]+::)")
_ESCAPE = re.compile(r"\\([\W\d])")
# No TDL name holds one of these, so whatever starts with one was appended to the name.
_APPENDED = re.compile(r'(?<=.)\\?[\[(<":].*', re.DOTALL)


def plain_lisp(text: str) -> str:
    """A derivation or phrase structure tree with ordinary strings, and names without spaces."""

    def plain(found: re.Match[str]) -> str:
        if found["name"]:
            return found["id"] + re.sub(r"[\s()]", "_", bare_name(found["name"]))
        return found["array"] or found[0]

    return _PRINTED.sub(plain, text)


def bare_name(name: str) -> str:
    """The name as TDL has it. For a generic entry the LKB appends the word: `gen_year[1984]`."""
    name = _PACKAGE.sub("", name)
    if len(name) > 2 and name[0] == name[-1] == "|":
        name = name[1:-1]
    return _ESCAPE.sub(r"\1", _APPENDED.sub("", name))
