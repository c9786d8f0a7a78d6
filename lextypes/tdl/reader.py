"""Reading a TDL file into statements and directives. A fault costs one statement."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from lextypes.limits import TDL_PROBLEMS_OF_A_KIND
from lextypes.possessive import compile_pattern
from lextypes.problems import Problem, Severity
from lextypes.source import Statement
from lextypes.spelling import fold_name
from lextypes.tdl import syntax
from lextypes.tdl.body import BodyParser, TdlSyntaxError, show
from lextypes.tdl.plain import PLAIN_ENTRY
from lextypes.tdl.recovery import BlockComments, end_of_broken_text
from lextypes.tdl.syntax import GAP, NAME, OPERATOR
from lextypes.tdl.terms import TypeName

_SPACE = compile_pattern(r"(?:[\s\ufeff\x1a]++|;[^\n]*+)*+")
_HEAD = compile_pattern(rf"({syntax.DEFINED_NAME}){GAP}({OPERATOR})")
_ILLEGAL_HEAD = compile_pattern(r"([^\n;:]{1,200}?)[ \t]*+(:[=<+])")
_LEADING_SUPERTYPE = compile_pattern(rf"{GAP}({NAME}){GAP}(?:&|(?=[\[\".]))")
_LETTER_SET = compile_pattern(syntax.LETTER_SET)
# PET takes its keywords with or without the first colon.
_DIRECTIVE = compile_pattern(
    rf""":?(?:(?P<keyword>begin|end){GAP}:(?P<kind>[a-z]++)
            (?:{GAP}:status{GAP}(?P<status>{NAME})|[ \t]++:?{NAME}(?=\s*+\.))?
        |include{GAP}(?P<path>"[^"\n]*+"))(?P<dot>{GAP}\.)?""",
    re.VERBOSE | re.IGNORECASE,
)
# Settings and macros, which are no part of a grammar's types and instances.
_SKIPPED_BLOCKS = frozenset({"config", "control", "declare", "lisp", "template"})

Skim = Callable[[str, str, int], int]
"""Takes statements away: given a file's name, its text and a position, says where to read on."""


@dataclass(frozen=True, slots=True)
class Begin:
    line: int
    kind: str
    """`type`, `instance` or another."""
    status: str


@dataclass(frozen=True, slots=True)
class End:
    line: int
    kind: str


@dataclass(frozen=True, slots=True)
class Include:
    line: int
    path: str


class TdlReader:
    """Iterates over what a file says, in order, and adds what is wrong with it to `problems`."""

    def __init__(self, source: str, file: str, problems: list[Problem], line: int = 1) -> None:
        self._source = source
        self._file = file
        self._problems = problems
        self._comments = BlockComments(source)
        self._line = line
        self._counted = 0
        self._reported: Counter[str] = Counter()
        self.skim: Skim | None = None

    def __iter__(self) -> Iterator[Statement | Begin | End | Include]:
        source, file = self._source, self._file
        position = 0
        while True:
            if self.skim:
                position = self.skim(file, source, position)
            if plain := PLAIN_ENTRY.match(source, position):
                name, parents = plain[1].lower(), (sys.intern(plain[2].lower()),)
                start, end = plain.start(1), plain.end()
                line = self._line_at(start)
                yield Statement(name, file, line, source, position, start, end, parents)
                position = end
                continue

            start = self._skip_comments(position)
            if start == len(source):
                return
            if head := _HEAD.match(source, start):
                statement = self._statement(head, position)
                yield statement
                position = statement.end
            elif directive := _DIRECTIVE.match(source, start):
                position = directive.end()
                if (directive["kind"] or "").lower() in _SKIPPED_BLOCKS:
                    position = self._skip_block(directive)
                else:
                    yield self._directive(directive)
            elif letters := _LETTER_SET.match(source, start):
                position = letters.end()
            elif source[start] == ".":
                self._report(start, "there is a stray `.`", "It was skipped.", "tdl-repaired")
                position = start + 1
            elif source[start] not in "]>" and (head := _ILLEGAL_HEAD.match(source, start)):
                error = TdlSyntaxError(f"{show(head[1])} is not a legal name", start)
                statement = self._broken(head, position, error)
                yield statement
                position = statement.end
            else:
                position = self._skip_stray_text(start)

    def _skip_comments(self, position: int) -> int:
        while True:
            space = _SPACE.match(self._source, position)
            assert space is not None
            position = space.end()
            if not self._source.startswith("#|", position):
                return position
            end = self._comments.end(position)
            if end is None:
                action = "Reading went on from the next definition."
                self._report(position, "the block comment is not closed", action)
                end = end_of_broken_text(self._source, position + 2)
            position = end

    def _statement(self, head: re.Match[str], after: int) -> Statement:
        start = head.start()
        parser = BodyParser(self._source, start, head.end())
        try:
            terms = parser.parse()
        except TdlSyntaxError as error:
            return self._broken(head, after, error)
        name, operator = fold_name(head[1]), head[2]
        line = self._line_at(start)
        if len(operator) > 2:
            message = f"there is a space in `:{operator[-1]}`"
            action = "It was read without the space."
            self._report(head.start(2), message, action, "tdl-repaired", name)
        for repair in parser.repairs:
            self._report(repair.position, repair.message, repair.action, repair.code, name)
        parents = tuple(dict.fromkeys(term.name for term in terms if type(term) is TypeName))
        return Statement(
            *(name, self._file, line, self._source, after, start, parser.end, parents, terms),
            is_addendum=operator[-1] == "+",
            docstring_spans=tuple(parser.docstrings),
        )

    def _broken(self, head: re.Match[str], after: int, error: TdlSyntaxError) -> Statement:
        """A statement without a body. It keeps its first supertypes, and so its place."""
        name, start = fold_name(head[1]), head.start()
        end = end_of_broken_text(self._source, head.end())
        line = self._line_at(start)
        message = str(error)
        if error.position >= end and error.code == "tdl-syntax":
            message = "the definition has no final `.`, or a bracket or quote is left open"
        action = f"The constraints of {name} were left out, and the rest of the file was read."
        self._report(min(error.position, end), message, action, error.code, name)
        parents: dict[str, None] = {}
        position = head.end()
        while parent := _LEADING_SUPERTYPE.match(self._source, position, end):
            parents[fold_name(parent[1])] = None
            position = parent.end()
        return Statement(
            *(name, self._file, line, self._source, after, start, end, tuple(parents), ()),
            is_addendum=head[2][-1] == "+",
            error=message,
        )

    def _directive(self, directive: re.Match[str]) -> Begin | End | Include:
        line = self._line_at(directive.start())
        if not directive["dot"]:
            action = "It was read as if it were there."
            self._report(directive.end(), "the final `.` is missing", action, "tdl-repaired")
        if directive["path"]:
            return Include(line, directive["path"][1:-1])
        if directive["keyword"].lower() == "end":
            return End(line, directive["kind"].lower())
        return Begin(line, directive["kind"].lower(), fold_name(directive["status"] or ""))

    def _skip_block(self, begin: re.Match[str]) -> int:
        kind = begin["kind"].lower()
        if begin["keyword"].lower() == "end":
            return begin.end()
        ending = re.compile(rf"end\s++:{kind}\b|(?=:begin\s++:(?:type|instance))", re.IGNORECASE)
        end = ending.search(self._source, begin.end())
        if end is None or not end[0]:
            action = "It was skipped up to the next block of types or instances."
            self._report(begin.start(), f"the `:{kind}` block is not closed", action)
            return end.start() if end else len(self._source)
        closing = _DIRECTIVE.match(self._source, end.start())
        return closing.end() if closing else end.end()

    def _skip_stray_text(self, start: int) -> int:
        end = end_of_broken_text(self._source, start + 1)
        found = show(self._source[start : start + 41].partition("\n")[0].rstrip())
        last_line = self._line_at(start) + self._source.count("\n", start, end)
        action = f"The text was skipped, up to line {last_line}."
        self._report(start, f"expected a definition, but found {found}", action)
        return end

    def _line_at(self, position: int) -> int:
        if position >= self._counted:
            self._line += self._source.count("\n", self._counted, position)
        else:
            self._line -= self._source.count("\n", position, self._counted)
        self._counted = position
        return self._line

    def _report(
        self, position: int, message: str, action: str, code: str = "tdl-syntax", name: str = ""
    ) -> None:
        self._reported[code] += 1
        if self._reported[code] > TDL_PROBLEMS_OF_A_KIND:
            return
        if self._reported[code] == TDL_PROBLEMS_OF_A_KIND:
            action += f" No more than {TDL_PROBLEMS_OF_A_KIND:,} of this kind are listed."
        severity = _SEVERITIES.get(code, "error")
        line, column = self._line_at(position), position - self._source.rfind("\n", 0, position)
        self._problems.append(
            Problem(code, self._file, line, message, action, severity, column, name=name)
        )


_SEVERITIES: dict[str, Severity] = {"tdl-repaired": "warning", "tdl-default": "note"}


def parse_statement(text: str, file: str = "", line: int = 1) -> Statement:
    """The first statement of a text. Where there is none, it has no name and an `error`."""
    for item in TdlReader(text, file, [], line):
        if isinstance(item, Statement):
            return item
    return Statement("", file, line, text, 0, 0, len(text), (), (), error="there is no definition")
