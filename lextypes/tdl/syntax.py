"""The lexical syntax of TDL, as pieces of regular expressions.

Every repetition is possessive, so that no input can make a match backtrack.
"""

import re

# A block comment ends at the first `|#`, unless a second follows that only nesting explains. The
# openings inside it are bounded, so that a file full of unclosed ones is still read in one pass.
_COMMENT_TEXT = r"[^#|]++|\#(?!\|)|\|(?!\#)"
_NESTING_COMMENT = rf"\#\|(?:{_COMMENT_TEXT}|\#\|(?:{_COMMENT_TEXT})*+\|\#)*+\|\#"
_FLAT_COMMENT = rf"(?:\#\|(?:{_COMMENT_TEXT})*+){{1,50}}+\|\#"
BLOCK_COMMENT = rf"(?:{_NESTING_COMMENT}|{_FLAT_COMMENT})"
GAP = rf"[\s\ufeff]*+(?:(?:;[^\n]*+|{BLOCK_COMMENT})[\s\ufeff]*+)*+"

# The specification leaves `' / % |` out of names, but grammars have them. A slash that
# introduces a default (`bool/l +`) ends the name.
_LETTER = r"""[^\s\x00-\x1f!"\#$&(),.:;<=>\[\]^/]"""
NAME = rf"(?![\ufeff'/]){_LETTER}++(?:/(?!l?\s++[\w\#<+*'-]){_LETTER}*+)*+"
DEFINED_NAME = rf"(?:{_LETTER}++|/)++"
PORTABLE_NAME = re.compile(r"""[^\s\x00-\x1f!"#$%&'(),./:;<=>@[\]^|\\]+""")
"""A name that every processor takes."""
OPERATOR = r":[ \t]*+[=<+]"

# An escaped quote opens nothing, and the patterns below are bounded, so that a text full of
# openings that never close is not searched to its end from each of them.
STRING = r'(?<!\\)"(?:[^"\\]++|\\[\s\S])*+"'
DOCSTRING = r'(?<!\\)"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"""'
# What is bounded here is not the length, but the carets that could each open another.
REGEX = r"(?<![\[\\])(?:\^(?:[^$\\\n^]++|\\.|(?<=\[)\^)*+){1,500}+\$"
AFFIX_KIND = r"%[ \t]*+(?i:prefix|suffix)\b"
AFFIX_PATTERN = r"\((?:[^)\\\n]|\\.){1,1000}+\)"
LETTER_SET = (
    r"%\s*+\(\s*+(?i:letter-set|wild-card)\s*+\(\s*+[!?]\S\s(?:[^)\\\n%]++|%(?!\()|\\.)*+\)\s*+\)"
)

_DOCSTRING_ESCAPE = re.compile(r'\\([\\"])')
# A quote needs its backslash only where it could help to close the docstring.
_UNSAFE_IN_DOCSTRING = re.compile(r'\\|"(?="|\Z)')


def is_unclosed_string(string: str) -> bool:
    """Whether what seems to be a string runs on into the next definition."""
    return "\n" in string and ":=" in string


def quote(text: str) -> str:
    """The quoted string that has this text."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def unquote_docstring(docstring: str) -> str:
    """The text of a docstring, without the indentation that its lines share.

    A backslash stays unless it escapes a quote or a backslash, since Markdown has uses for it.
    """
    width = 3 if docstring.startswith('"""') else 1
    first, *rest = _DOCSTRING_ESCAPE.sub(r"\1", docstring[width:-width]).split("\n")
    margin = min((len(line) - len(line.lstrip(" \t")) for line in rest if line.strip()), default=0)
    return "\n".join([first.lstrip(), *(line[margin:] for line in rest)]).rstrip().lstrip("\n")


def quote_docstring(text: str) -> str:
    """The docstring that has this text, with its quotes on lines of their own."""
    escaped = _UNSAFE_IN_DOCSTRING.sub(r"\\\g<0>", text)
    return f'"""\n{escaped}\n"""' if text else '"""\n"""'
