"""The `%prefix` and `%suffix` patterns of a lexical rule, such as `(!ty !ties)`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, product

from lextypes.possessive import compile_pattern
from lextypes.tdl.syntax import AFFIX_KIND, AFFIX_PATTERN, GAP, OPERATOR

_MOST_SPELLINGS = 256
_KIND = compile_pattern(rf"[^\s:;]++{GAP}{OPERATOR}{GAP}({AFFIX_KIND})")
_PATTERN = compile_pattern(rf"{GAP}({AFFIX_PATTERN})")
_SIDE = re.compile(r"(?:\\.|[^\s\\])+")
_LETTER = re.compile(r"\\(.)|([!?].)|(.)")


@dataclass(frozen=True, slots=True)
class LetterSet:
    """`!c` is the same letter wherever a pattern has it. A wild card, `?c`, may differ."""

    name: str
    letters: Mapping[str, None]
    """In lower case and in the order written."""


Side = tuple[str | LetterSet, ...]


@dataclass(frozen=True, slots=True)
class AffixPattern:
    is_prefix: bool
    text: str
    """As written, with its parentheses."""
    stem: Side
    form: Side

    def apply(self, stem: str) -> list[str]:
        """The forms that it makes of a stem; none if it does not match."""
        return _rewrite(stem, self.stem, self.form, self.is_prefix)

    def undo(self, form: str) -> list[str]:
        """The stems of which it makes this form, in lower case."""
        return [stem.lower() for stem in _rewrite(form, self.form, self.stem, self.is_prefix)]


def letter_sets(written: tuple[tuple[str, str], ...]) -> dict[str, LetterSet]:
    return {name: LetterSet(name, dict.fromkeys(letters.lower())) for name, letters in written}


def patterns_of(tdl: str, sets: Mapping[str, LetterSet]) -> tuple[AffixPattern, ...]:
    """Those of a rule's definition, in the order written; none if it changes no spelling."""
    if not (kind := _KIND.match(tdl)):
        return ()
    patterns, position = [], kind.end()
    while written := _PATTERN.match(tdl, position):
        position = written.end()
        if len(sides := _SIDE.findall(written[1][1:-1])) > 1:
            stem, form = _side(sides[0], sets), _side(" ".join(sides[1:]), sets)
            patterns.append(AffixPattern("prefix" in kind[1].lower(), written[1], stem, form))
    return tuple(patterns)


def _side(text: str, sets: Mapping[str, LetterSet]) -> Side:
    def letters() -> Iterator[str | LetterSet]:
        for escaped, name, letter in _LETTER.findall(text):
            yield from [sets[name]] if name in sets else escaped or name or letter

    return () if text == "*" else tuple(letters())


def _rewrite(word: str, old: Side, new: Side, at_start: bool) -> list[str]:
    kept = len(word) - len(old)
    if kept < 0:
        return []
    matched, rest = (word[: len(old)], word[len(old) :]) if at_start else (word[kept:], word[:kept])
    bound: dict[str, str] = {}
    for written, wanted in zip(matched, old, strict=True):
        letter = written.lower()
        if isinstance(wanted, str):
            if letter != wanted.lower():
                return []
        elif letter not in wanted.letters or (
            wanted.name[0] == "!" and bound.setdefault(wanted.name, written).lower() != letter
        ):
            return []
    return [affix + rest if at_start else rest + affix for affix in _spell(new, bound)]


def _spell(side: Side, bound: dict[str, str]) -> Iterator[str]:
    """A set that the other side did not bind stands for each of its letters in turn."""
    keys = [
        each if isinstance(each, str) else each.name if each.name[0] == "!" else f"?{position}"
        for position, each in enumerate(side)
    ]
    free = {
        key: each.letters
        for key, each in zip(keys, side, strict=True)
        if isinstance(each, LetterSet) and key not in bound
    }
    for letters in islice(product(*free.values()), _MOST_SPELLINGS):
        chosen = bound | dict(zip(free, letters, strict=True))
        yield "".join([chosen.get(key, key) for key in keys])
