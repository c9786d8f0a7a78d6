"""Reading strings with backslash escapes, as TDL, Lisp, derivations and MRSs have them."""

import re

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


def without_escapes(text: str) -> str:
    """The text with each backslash giving way to the character after it."""
    return _ESCAPE.sub(r"\1", text) if "\\" in text else text


def unquote(string: str) -> str:
    """The text of a quoted string."""
    return _ESCAPE.sub(r"\1", string[1:-1]) if "\\" in string else string[1:-1]


def is_quoted(atom: str) -> bool:
    return len(atom) > 1 and atom[0] == atom[-1] == '"'
