"""Splitting any text, broken TDL too, into the spans that a highlighter colours and links."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, cast

from lextypes.possessive import compile_pattern
from lextypes.tdl import syntax
from lextypes.tdl.recovery import BlockComments, is_unclosed_docstring
from lextypes.tdl.syntax import GAP, NAME

SpanKind = Literal[
    "space",
    "comment",
    "docstring",
    "string",
    "regex",
    "affix",
    "keyword",
    "defined",
    "type",
    "feature",
    "tag",
    "punctuation",
    "other",
]

_TOKEN = compile_pattern(
    rf"""(?P<space>[\s\ufeff]++)|(?P<comment>;[^\n]*+|\#\|)|(?P<docstring>{syntax.DOCSTRING})
    |(?P<string>(?!"{{3}}){syntax.STRING}|'{NAME})|(?P<regex>{syntax.REGEX})
    |(?P<affix>{syntax.LETTER_SET}|{syntax.AFFIX_KIND})
    |(?P<keyword>:(?i:status)\s++{NAME}|:[a-zA-Z]++|(?i:status)\s*+:\s*+{NAME}|/(?:l(?=\s))?)
    |(?P<defined>{NAME}(?=\s*+{syntax.OPERATOR}))|(?P<type>{NAME})|(?P<tag>\#[ \t]*+{NAME})
    |(?P<punctuation>{syntax.OPERATOR}|\.\.\.|<(?:\s*+!)?|!\s*+>|[\[\],&>.])|(?P<other>"{{3}}|.)""",
    re.VERBOSE,
)
_AFFIX_PATTERN = compile_pattern(syntax.AFFIX_PATTERN)
_OPERATOR_FOLLOWS = compile_pattern(GAP + syntax.OPERATOR)


@dataclass(slots=True)
class Span:
    kind: SpanKind
    """`defined` is the name before `:=` or `:+`; `type` is any other name but a feature."""
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def tdl_spans(text: str) -> Iterator[Span]:
    """Spans whose texts, joined, are the text. A comment or a string may run over several lines."""
    comments = BlockComments(text)
    brackets: list[str] = []
    last = Span("other", "", 0)
    wants_feature = in_definition = False
    position = 0
    while token := _TOKEN.match(text, position):
        kind, end = cast(SpanKind, token.lastgroup), token.end()
        if token[0] == "#|":
            end = comments.end(position) or end
        elif kind == "docstring" and is_unclosed_docstring(text, position, end):
            kind, end = "other", position + 3
        elif kind == "string" and syntax.is_unclosed_string(token[0]):
            kind, end = "other", position + 1
        elif kind == "string" and in_definition and not brackets and token[0][0] == '"':
            kind = "docstring"
        elif last.kind == "affix" and (pattern := _AFFIX_PATTERN.match(text, position)):
            kind, end = "affix", pattern.end()
        elif kind == "type" and wants_feature:
            kind = "feature"
        elif kind == "type" and not in_definition and _OPERATOR_FOLLOWS.match(text, end):
            kind = "defined"
        span = Span(kind, text[position:end], position)
        yield span
        position = end
        if kind in ("space", "comment"):
            continue
        mark = span.text if kind == "punctuation" else ""
        if kind == "defined":
            in_definition = True
            brackets.clear()
        elif mark.startswith(("[", "<")):
            brackets.append(mark)
        elif mark.endswith(("]", ">")) and brackets:
            brackets.pop()
        elif mark == "." and not brackets:
            in_definition = False
        wants_feature = (mark == "." and last.kind == "feature") or (
            mark in ("[", ",") and brackets[-1:] == ["["]
        )
        last = span
