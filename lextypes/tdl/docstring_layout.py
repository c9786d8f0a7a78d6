"""Rewriting a docstring so that whatever nobody changed stays as its author laid it out."""

import re
from collections import defaultdict, deque
from difflib import SequenceMatcher

from lextypes.docstrings import Documentation, format_docstring, parse_docstring

# What can differ between two ways of writing one line of a docstring.
_SPELLING = re.compile(
    r"""^(?:\#+|[-*+]\s|\d+\.\s|<(?:todo|description)>|(?:to-?do|fixme)\b:?(?=\s*[^\s:]))
    |\s+|["'](?=[\w-]*["']?>)|</\w+>$|(?<=^<name)(?:-|\s+lang\s*=)(?:["']?und["']?)?""",
    re.VERBOSE | re.IGNORECASE,
)
_HEADING = re.compile(r"<?(?:(?P<todo>to-?dos?)|criteria)[:>]?")
_UNDERLINE = re.compile(r"\s*(?:-{2,}|={2,})\s*")


def in_layout_of(old: str, documentation: Documentation) -> str:
    """The docstring `old`, changed in as few lines as will make it say `documentation`."""
    standard = format_docstring(documentation)
    wanted = parse_docstring(standard)
    layouts = _merged(old, standard), _respelt(old, standard)
    return next((each for each in layouts if parse_docstring(each) == wanted), standard)


def _merged(old: str, standard: str) -> str:
    """Compares the old and new text in the standard layout, and makes those changes in `old`."""
    lines, after = old.split("\n"), standard.split("\n")
    before = format_docstring(parse_docstring(old)).splitlines()
    places = _places(before, lines)
    removed: set[int] = set()
    inserted: dict[int, list[str]] = defaultdict(list)
    for change, start, end, first, last in SequenceMatcher(None, before, after).get_opcodes():
        if change != "equal":
            own = [place for place in places[start:end] if place is not None]
            earlier = [place + 1 for place in places[:start] if place is not None]
            removed.update(own)
            inserted[(own[:1] or earlier[-1:] or [0])[0]] += after[first:last]
    merged: list[str] = []
    for place, line in enumerate(lines):
        merged += inserted[place] if place in removed else [*inserted[place], line]
    return "\n".join(merged + inserted[len(lines)]).strip("\n")


def _places(standard: list[str], lines: list[str]) -> list[int | None]:
    """For each line of the standard layout, the number of the line that says the same, if any."""
    numbers = defaultdict[str, deque[int]](deque)
    for number, line in enumerate(lines):
        numbers[_content(line)].append(number)
    places: list[int | None] = []
    for line in standard:
        if content := _content(line):
            places.append(numbers[content].popleft() if numbers[content] else None)
        else:
            # A blank line or an underline is known only by the line that it follows.
            above = places[-1] if places else None
            is_there = above is not None and above + 1 in numbers[""]
            places.append(above + 1 if above is not None and is_there else None)
    return places


def _respelt(old: str, standard: str) -> str:
    """The standard layout, with each line that says nothing new written as it was."""
    spellings = {_content(line): line for line in old.split("\n") if _content(line)}
    return "\n".join(spellings.get(_content(line), line) for line in standard.split("\n"))


def _content(line: str) -> str:
    if heading := _HEADING.fullmatch(line.strip().lstrip("# ").lower()):
        return "todo" if heading["todo"] else "criteria"
    return "" if _UNDERLINE.fullmatch(line) else _SPELLING.sub("", line.strip())
