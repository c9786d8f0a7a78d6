"""Common Lisp's syntax, as far as LKB scripts and their settings use it."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from lextypes import limits
from lextypes.possessive import compile_pattern
from lextypes.quoting import unquote

_TOKEN = compile_pattern(
    r"""\s+|;.*|(?P<comment>\#\|)|(?P<string>"(?:[^"\\]|\\(?s:.))*+(?P<closed>")?)"""
    r"""|(?P<prefix>\#[-+'.]|['`]|,@?|\#[pP](?="))|(?P<open>\#?\()|(?P<close>\))"""
    r"""|(?P<atom>(?:\#\\(?s:.))?(?:[^\s()";'`,|\\]|\\(?s:.)|\|[^|\n]*\|)++|\#\\(?s:.)|.)"""
)
_COMMENT_EDGE = re.compile(r"#\||\|#")
_PREFIXES = {"'": "quote", "`": "quote", "#+": "#+", "#-": "#-"}


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    """In lower case, without its package."""


@dataclass(frozen=True, slots=True)
class Form:
    """A list in parentheses. `'x` is `(quote x)`, and `#+feature x` is `(#+ feature x)`."""

    items: tuple["Datum", ...]
    line: int

    @property
    def head(self) -> str:
        return self.items[0].name if self.items and isinstance(self.items[0], Symbol) else ""


Datum = Symbol | str | Form


@dataclass(frozen=True, slots=True)
class Fault:
    line: int
    message: str


@dataclass(frozen=True, slots=True)
class LispFile:
    forms: tuple[Datum, ...]
    faults: tuple[Fault, ...]


@dataclass(slots=True)
class _Unfinished:
    line: int
    items: list[Datum] = field(default_factory=list)
    size: int = 0
    """How many items complete a prefixed form; 0 for one that a parenthesis closes."""


def read_lisp(text: str) -> LispFile:
    """The forms of a file. What is left open is closed at the end, and said to be."""
    stack = [_Unfinished(0)]
    faults: list[Fault] = []
    position, line = 0, 1
    while match := _TOKEN.match(text, position):
        end = _comment_end(text, match.end()) if match["comment"] else match.end()
        if len(stack) > limits.DEFINITION_DEPTH:
            faults.append(Fault(line, f"Nesting is past the limit of {limits.DEFINITION_DEPTH}."))
            return LispFile(tuple(stack[0].items), tuple(faults))
        if end < 0 or (match["string"] and not match["closed"]):
            faults.append(Fault(line, "This string or comment is never closed."))
            break
        if match["string"]:
            _add(stack, unquote(match["string"]))
        elif match["atom"]:
            _add(stack, Symbol(match["atom"].rpartition(":")[2].replace("|", "").lower()))
        elif head := _PREFIXES.get(match["prefix"]):
            stack.append(_Unfinished(line, [Symbol(head)], 2 if head == "quote" else 3))
        elif match["open"]:
            stack.append(_Unfinished(line))
        elif match["close"] and not _close(stack):
            faults.append(Fault(line, "This parenthesis closes nothing."))
        line += text.count("\n", position, end)
        position = end
    if opened := [form.line for form in stack[1:] if not form.size]:
        faults.append(Fault(opened[0], "This parenthesis is never closed."))
    while _close(stack):
        pass
    return LispFile(tuple(stack[0].items), tuple(faults))


def holds(condition: Datum, features: Collection[str]) -> bool:
    """Whether the feature expression after `#+` is true."""
    if not isinstance(condition, Form):
        return isinstance(condition, Symbol) and condition.name in features
    results = [holds(item, features) for item in condition.items[1:]]
    if condition.head == "not":
        return not any(results)
    return all(results) if condition.head == "and" else any(results)


def _comment_end(text: str, position: int) -> int:
    depth = 1
    for edge in _COMMENT_EDGE.finditer(text, position):
        depth += 1 if edge[0] == "#|" else -1
        if depth == 0:
            return edge.end()
    return -1


def _add(stack: list[_Unfinished], datum: Datum) -> None:
    stack[-1].items.append(datum)
    while len(stack[-1].items) == stack[-1].size:
        done = stack.pop()
        stack[-1].items.append(Form(tuple(done.items), done.line))


def _close(stack: list[_Unfinished]) -> bool:
    while stack[-1].size:
        stack.pop()
    if len(stack) == 1:
        return False
    done = stack.pop()
    _add(stack, Form(tuple(done.items), done.line))
    return True
