"""Which characters of the sentence each character of a rewritten text comes from.

PyDelphin's own offsets drift whenever a rule drops text between its groups, as the ERG's rules
for commas and markup do. So the offsets are worked out again from each of its steps.
"""

import functools
import re
from collections.abc import Iterable, Sequence

import regex

Origin = tuple[int, int]

_GROUP = re.compile(r"\\([1-9][0-9]?)|\\g<([^>]+)>")


def follow_rewrite(
    origins: Sequence[Origin], matches: Iterable[regex.Match[str]], template: str, output: str
) -> list[Origin]:
    """The origins of the output's characters, given those of the input's."""
    result: list[Origin] = []
    done = 0
    for match in matches:
        result += origins[done : match.start()]
        done = match.start()
        # A mask may have kept this match from being rewritten.
        if output.startswith(match.expand(template), len(result)):
            result += _replaced(origins, match, template)
            done = match.end()
    result += origins[done:]
    return (result + result[-1:] * (len(output) - len(result)))[: len(output)]


def _replaced(origins: Sequence[Origin], match: regex.Match[str], template: str) -> list[Origin]:
    """A group keeps its origins. New text takes those of what stood between the groups."""
    pieces = _pieces(template)
    spans = [match.span(group) if group else (-1, -1) for _, group in pieces]
    result: list[Origin] = []
    left = match.start()
    for number, (literal, _) in enumerate(pieces):
        right = next((start for start, _ in spans[number:] if start >= left), match.end())
        size = len(match.expand(literal)) if "\\" in literal else len(literal)
        result += [_stretch(origins, left, right)] * size
        start, end = spans[number]
        if start >= 0:
            result += origins[start:end]
            left = end
    return result


def _stretch(origins: Sequence[Origin], left: int, right: int) -> Origin:
    if left < right:
        return origins[left][0], origins[right - 1][1]
    place = origins[left - 1][1] if left else 0
    return place, place


@functools.lru_cache(maxsize=4096)
def _pieces(template: str) -> list[tuple[str, int | str]]:
    """Each stretch of new text, with the group after it. The last has the group 0, for none."""
    parts = _GROUP.split(template)
    groups = [number or name for number, name in zip(parts[1::3], parts[2::3], strict=True)]
    keys: list[int | str] = [int(group) if group.isdigit() else group for group in groups]
    return list(zip(parts[::3], [*keys, 0], strict=True))
