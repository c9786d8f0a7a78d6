"""Where to go on reading after text that is not TDL."""

import re

from lextypes.possessive import compile_pattern
from lextypes.tdl import syntax
from lextypes.tdl.syntax import GAP, NAME

_HEAD = rf"{syntax.DEFINED_NAME}\s*+{syntax.OPERATOR}"
_RESTART = (
    rf"(?:{_HEAD}|[^\s;\"\#\[\]]{{1,200}}+[ \t]++:=|:(?i:begin|end|include)\b|{syntax.LETTER_SET})"
)
_PIECE = compile_pattern(
    rf"""(?P<restart>(?:\n[ \t\ufeff]*+|(?<=\.)[ \t]++){_RESTART})
    |(?P<comment>;[^\n]*+|{syntax.BLOCK_COMMENT})|(?P<docstring>{syntax.DOCSTRING})
    |"(?:[^"\\\n]++|\\.){{0,1000}}+"|[^\s";\#.]++|\S""",
    re.VERBOSE,
)
_HAS_DEFINITION = compile_pattern(rf"^{_HEAD}", re.MULTILINE)
_AFTER_DOCSTRING = compile_pattern(rf"{GAP}(?:[.&\[]|{NAME}{GAP}(?:&|\.(?!\s*+\")))")
_COMMENT_MARK = compile_pattern(r"\#\||\|\#")


def end_of_broken_text(source: str, position: int) -> int:
    """Where the last piece of code ends before the next statement or directive starts."""
    end = position
    while piece := _PIECE.search(source, position):
        if piece["restart"]:
            break
        position = piece.end()
        if piece["docstring"] and is_unclosed_docstring(source, piece.start(), position):
            position = piece.start() + 3
        if not piece["comment"]:
            end = position
    return end


def is_unclosed_docstring(source: str, start: int, end: int) -> bool:
    """Whether the quotes that seem to close this docstring open that of a later definition."""
    return bool(_HAS_DEFINITION.search(source, start, end)) and not _AFTER_DOCSTRING.match(
        source, end
    )


class BlockComments:
    """Finds where block comments end. ACE nests them and the LKB does not, so both are read."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._last_close = source.rfind("|#")
        self._may_nest = True

    def end(self, start: int) -> int | None:
        """The position after the comment that starts here, or None if nothing closes it."""
        if self._last_close < start + 2:
            return None
        if self._may_nest:
            depth = 0
            for mark in _COMMENT_MARK.finditer(self._source, start):
                depth += 1 if mark[0] == "#|" else -1
                if depth == 0:
                    return mark.end()
            self._may_nest = False
        return self._source.index("|#", start + 2) + 2
