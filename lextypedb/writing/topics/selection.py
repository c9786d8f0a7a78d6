"""The lines that say which lexical types belong to a topic.

    # Case particles
    subtypes case-p-lex
    name *-p-lex & words に で
    SYNSEM.LOCAL.CAT.HEAD = noun verb

A type is selected by any one line, if it meets all of that line's conditions with any of the
values given. A line with `#` is the heading of those below it.
"""

import functools
import re
from dataclasses import dataclass, replace
from typing import Literal

from django.utils.translation import gettext as _

from lextypes import limits
from lextypes.errors import LextypedbError
from lextypes.spelling import fold_name

MOST_LINES = 200

_TOKEN = re.compile(r'"[^"]*"|[&="]|[^\s&="]+')
_PATH = re.compile(r"""[^\s.,&="'<>\[\]]+(?:\.[^\s.,&="'<>\[\]]+)*""")


@dataclass(frozen=True, slots=True)
class Condition:
    test: Literal["subtypes", "name", "words", "value"]
    values: tuple[str, ...]
    path: str = ""
    negated: bool = False
    """For `PATH != VALUE`."""


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    text: str
    heading: str
    conditions: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Check:
    """Words that ought to have an entry with a certain value."""

    heading: str
    words: tuple[str, ...]
    expected: Condition


@functools.lru_cache(maxsize=256)
def parse_selection(text: str) -> tuple[Line, ...]:
    lines: list[Line] = []
    heading = ""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("#"):
            heading = line.lstrip("#").strip()
        elif line:
            try:
                if len(lines) == MOST_LINES:
                    raise LextypedbError(_("The limit is %(most)s lines.") % {"most": MOST_LINES})
                lines.append(Line(number, line, heading, _conditions(line)))
            except LextypedbError as error:
                raise _on_line(number, str(error)) from error
    return tuple(lines)


def parse_checks(text: str) -> list[Check]:
    """Reads the lines of the form `words ... & PATH = VALUE`."""
    checks = []
    for line in parse_selection(text):
        if [condition.test for condition in line.conditions] != [
            "words",
            "value",
        ] or line.conditions[1].negated:
            raise _on_line(line.number, _("Write it as: words WORD ... & PATH = VALUE"))
        words, expected = line.conditions
        checks.append(Check(line.heading, words.values, expected))
    return checks


def parse_sentences(text: str) -> tuple[Line, ...]:
    """Reads the lines that select sentences. A node of a tree has values, and nothing else."""
    lines = parse_selection(text)
    for line in lines:
        if any(condition.test != "value" for condition in line.conditions):
            raise _on_line(line.number, _("Write it as: PATH = VALUE & PATH != VALUE"))
    return lines


def parse_columns(text: str) -> list[str]:
    return list(dict.fromkeys(map(_path, text.replace(",", " ").split())))


def _on_line(number: int, message: str) -> LextypedbError:
    return LextypedbError(_("Line %(number)s: %(fault)s") % {"number": number, "fault": message})


def _conditions(line: str) -> tuple[Condition, ...]:
    if len(line) > limits.QUERY_CHARACTERS:
        raise LextypedbError(
            _("A line may have at most %(limit)s characters.") % {"limit": limits.QUERY_CHARACTERS}
        )
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(line):
        if token == '"':
            raise LextypedbError(_("A quotation mark is not closed."))
        if token == "&":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_condition, parts))


def _condition(tokens: list[str]) -> Condition:
    match [token.lower() for token in tokens[:1]] + tokens[1:]:
        case [_first, "=", *values] if values and "=" not in values:
            # A string keeps its quotation marks and its case, as in a feature structure.
            spelled = (value if value[0] == '"' else fold_name(value) for value in values)
            return Condition("value", tuple(spelled), _path(tokens[0]))
        case ["words", *words] if words:
            return Condition("words", tuple(word.strip('"') for word in words))
        case ["subtypes", *names] if names:
            return Condition("subtypes", tuple(map(fold_name, names)))
        case ["name", *patterns] if patterns:
            return Condition("name", tuple(map(fold_name, patterns)))
        case [_first, "!", "=", *values] if values and "=" not in values:
            return replace(_condition([tokens[0], "=", *values]), negated=True)
    raise LextypedbError(
        _("Write one of: subtypes TYPE, name PATTERN, words WORD, or PATH = VALUE.")
    )


def _path(text: str) -> str:
    if not _PATH.fullmatch(text):
        raise LextypedbError(
            _("“%(text)s” is no feature path. Write one like SYNSEM.LOCAL.CAT.HEAD.")
            % {"text": text}
        )
    return text.upper()
