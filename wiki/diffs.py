"""The difference of two texts by line and, within changed lines, by word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from wiki.sequence_matching import Allowance, BoundedMatcher

Change = Literal["same", "removed", "added", "skipped"]

_CONTEXT_LINES = 3
# Past these sizes, or so many comparisons in all, a stretch counts as changed throughout.
_MOST_LINES = 2_000
_MOST_WORDS = 1_500
_MOST_COMPARISONS = 2_000_000
# Outside the alphabets, each character is a word: Japanese has no spaces to go by.
_WORD = re.compile(r"[0-9A-Za-z_\xc0-\u052f]+|[ \t]+|.", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Stretch:
    text: str
    changed: bool = False


@dataclass(frozen=True, slots=True)
class DiffLine:
    change: Change
    stretches: tuple[Stretch, ...] = ()


def diff_lines(before: str, after: str) -> list[DiffLine]:
    """Only the changes and the lines near them; nothing if the texts are equal."""
    if before == after:
        return []
    old, new = (text.split("\n") if text else [] for text in (before, after))
    head = _common_start(old, new)
    tail = _common_start(old[head:][::-1], new[head:][::-1])
    lines = _same(old[:head], keep_start=False)
    rest = _same(old[len(old) - tail :], keep_end=False)
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    if max(len(old), len(new)) > _MOST_LINES:
        return [*lines, *_as_one_line("removed", old), *_as_one_line("added", new), *rest]
    allowance = Allowance(_MOST_COMPARISONS)
    steps = BoundedMatcher(old, new, allowance).get_opcodes()
    for tag, old_start, old_end, new_start, new_end in steps:
        gone, come = old[old_start:old_end], new[new_start:new_end]
        lines += _same(gone) if tag == "equal" else _changed(gone, come, allowance)
    return lines + rest


def _as_one_line(change: Change, texts: list[str]) -> list[DiffLine]:
    """A field can have 200,000 lines, and a page cannot afford a row for each."""
    return [DiffLine(change, (Stretch("\n".join(texts)),))] if texts else []


def _common_start(one: list[str], other: list[str]) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(one), len(other)))


def _same(texts: list[str], keep_start: bool = True, keep_end: bool = True) -> list[DiffLine]:
    lines = [DiffLine("same", (Stretch(text),)) for text in texts]
    start, end = _CONTEXT_LINES * keep_start, _CONTEXT_LINES * keep_end
    if len(lines) <= start + end + 1:
        return lines
    return [*lines[:start], DiffLine("skipped"), *lines[len(lines) - end :]]


def _changed(gone: list[str], come: list[str], allowance: Allowance) -> list[DiffLine]:
    old, new = _WORD.findall("\n".join(gone)), _WORD.findall("\n".join(come))
    removed, added = [Stretch("".join(old))], [Stretch("".join(new))]
    if old and new and max(len(old), len(new)) <= _MOST_WORDS:
        matcher = BoundedMatcher(old, new, allowance)
        if matcher.ratio() > 0.4:
            steps = matcher.get_opcodes()
            removed = [Stretch("".join(old[a:b]), tag != "equal") for tag, a, b, _, _ in steps]
            added = [Stretch("".join(new[a:b]), tag != "equal") for tag, _, _, a, b in steps]
    return [
        *(_lines("removed", removed) if gone else ()),
        *(_lines("added", added) if come else ()),
    ]


def _lines(change: Change, stretches: list[Stretch]) -> Iterator[DiffLine]:
    line: list[Stretch] = []
    for stretch in stretches:
        for number, text in enumerate(stretch.text.split("\n")):
            if number:
                yield DiffLine(change, tuple(line))
                line = []
            if text:
                line.append(Stretch(text, stretch.changed))
    yield DiffLine(change, tuple(line))
