"""Changing a part of a TDL file and leaving every other character as it is."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from textwrap import indent

from lextypes.docstrings import Documentation, format_docstring
from lextypes.source import Statement
from lextypes.tdl.docstring_layout import in_layout_of
from lextypes.tdl.spans import Span, tdl_spans
from lextypes.tdl.syntax import quote_docstring

_LINE_END_AND_BLANK = re.compile(r"[ \t]*+(?:\n(?:[ \t]*+\n)?|\Z)")
_REST_OF_LINE = re.compile(r"[ \t]*+(?:;[^\n]*+)?(?=\n|\Z)")
_LINE_END = re.compile(r"[ \t]*+\n")
_BLANK_LINE = re.compile(r"\n[ \t]*+\n")


@dataclass(frozen=True, slots=True)
class Edit:
    """Puts `text` in the place of the characters from `start` to `end` of a file."""

    file: str
    start: int
    end: int
    text: str


def in_order(edits: Iterable[Edit]) -> list[Edit]:
    return sorted(edits, key=lambda edit: (edit.start, edit.end))


def edited(source: str, edits: Iterable[Edit]) -> str:
    """The text after edits that do not overlap."""
    parts, position = [], 0
    for edit in in_order(edits):
        parts += [source[position : edit.start], edit.text]
        position = edit.end
    return "".join([*parts, source[position:]])


def tokens_of(statement: Statement) -> list[Span]:
    """Its spans but for space and comments, with their places in the file."""
    return [
        Span(span.kind, span.text, statement.start + span.start)
        for span in tdl_spans(statement.text)
        if span.kind not in ("space", "comment")
    ]


def removal(statement: Statement) -> Edit:
    return _cut(statement, statement.start, statement.end, _LINE_END_AND_BLANK)


def insertion_after(statement: Statement, text: str) -> Edit:
    """A new statement on a line of its own, set off by a blank line if this one is."""
    source = statement.source
    rest = _REST_OF_LINE.match(source, statement.end)
    end = rest.end() if rest else statement.end
    is_spaced = _BLANK_LINE.match(source, end) or _BLANK_LINE.search(
        source, statement.after, statement.start
    )
    return Edit(statement.file, end, end, ("\n\n" if is_spaced else "\n") + text)


def docstring_edits(statements: Sequence[Statement], documentation: Documentation) -> list[Edit]:
    """Writes the documentation as a declaration's first docstring, and removes the others."""
    places = [(each, span) for each in statements for span in each.docstring_spans]
    if not places:
        return [_new_docstring(statements[0], quote_docstring(format_docstring(documentation)))]
    first, (start, end) = places[0]
    docstring = quote_docstring(in_layout_of(first.docstring, documentation))
    before = _line_before(first.source, start)
    if before.isspace():
        docstring = indent(docstring, before).lstrip()
    edits = [Edit(first.file, start, end, docstring)]
    for statement in statements:
        if statement is not first and statement.docstring_spans and not statement.body:
            edits.append(removal(statement))
        else:
            others = [span for each, span in places[1:] if each is statement]
            edits += [_cut(statement, *span, _LINE_END) for span in others]
    return edits


def _new_docstring(statement: Statement, docstring: str) -> Edit:
    """By convention it stands before the AVM, or where there is none, before the final dot."""
    tokens = tokens_of(statement)
    bracket = next((n for n, token in enumerate(tokens) if token.text in ("[", "<", "<!")), 0)
    if bracket and tokens[bracket - 1].text == "&":
        position = tokens[bracket].start
        before = _line_before(statement.source, position)
        if not before.strip():
            position -= len(before)
            return Edit(statement.file, position, position, f"{docstring}\n")
        space = len(before) - len(before.rstrip())
        return Edit(statement.file, position - space, position, f"\n{docstring}\n  ")
    return Edit(statement.file, statement.end - 1, statement.end - 1, f"\n{docstring}")


def _cut(statement: Statement, start: int, end: int, ending: re.Pattern[str]) -> Edit:
    """Removes a span, and its lines too if it has them to itself."""
    before, after = _line_before(statement.source, start), ending.match(statement.source, end)
    if after and not before.strip():
        start, end = start - len(before), after.end()
    return Edit(statement.file, start, end, "")


def _line_before(source: str, position: int) -> str:
    return source[source.rfind("\n", 0, position) + 1 : position]
