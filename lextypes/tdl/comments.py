"""The comments above a statement, and the documentation that older grammars keep in them."""

import re

from lextypes.possessive import compile_pattern
from lextypes.tdl.syntax import BLOCK_COMMENT

_COMMENT = compile_pattern(rf";[^\n]*+|{BLOCK_COMMENT}")
_MARKS = compile_pattern(r"^[ \t]*+(?:;++|\#\|)[ ]?|\|\#[ \t]*+$", re.MULTILINE)
_FIRST_TAG = compile_pattern(r"^[ \t]*+<(?:type\s|name[\s-]|description>|[nm]?ex>)", re.MULTILINE)


def comment_above(source: str, after: int, start: int) -> str:
    """The last run of comments between two positions, if at most one blank line follows it.

    A blank line ends a run, and a comment on the line of the statement before belongs to that.
    """
    if after:
        after = source.find("\n", after, start)
    if after < 0 or after == start or source[after:start].isspace():
        return ""
    first = last = -1
    for comment in _COMMENT.finditer(source, after, start):
        if first < 0 or source.count("\n", last, comment.start()) > 1:
            first = comment.start()
        last = comment.end()
    return source[first:last] if first >= 0 and source.count("\n", last, start) <= 2 else ""


def tagged_documentation(comment: str) -> str:
    """The text of a comment from its `<type>` tag on, or all of it if it has other line tags."""
    text = _MARKS.sub("", comment)
    tag = _FIRST_TAG.search(text)
    if tag is None:
        return ""
    if "<type" in tag[0]:
        text = text[tag.start() :].partition("</type>")[0]
    return text.strip()
