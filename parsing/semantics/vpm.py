"""The variable property mapping, from the grammar's own types to those that an MRS shows.

PyDelphin's `vpm` module compares values only for equality, where a grammar needs subsumption.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from lextypes.errors import LextypedbError
from lextypes.spelling import fold_name
from lextypes.wording import N_

_FORWARD, _EQUAL = ("<>", ">>"), ("==", "=>")
_OPERATORS = (":", "<<", "<=", *_FORWARD, *_EQUAL)
_USUAL_SORTS = "event <> e \n ref-ind <> x \n individual <> i \n handle <> h \n * >> u"


@dataclass(frozen=True, slots=True)
class _Rule:
    values: list[str]
    needs_equality: bool
    results: list[str]


@dataclass(frozen=True, slots=True)
class _Section:
    """Such as `PNG.PN : PERS NUM`, with the rules below it. The first one maps sorts."""

    paths: list[str]
    properties: list[str]
    rules: list[_Rule] = field(default_factory=list)


class Vpm:
    """A grammar that has none gets the usual sorts, and keeps its properties as they are."""

    def __init__(self, text: str, file: str, subsumes: Callable[[str, str], bool]) -> None:
        self._subsumes = subsumes
        self._keeps_properties = not text.strip()
        self._sorts, *self._sections = _read(text, file)
        if not self._sorts.rules:
            [self._sorts] = _read(_USUAL_SORTS, "")

    def sort(self, type_: str) -> str:
        """Such as `x` for `ref-ind`."""
        return self._apply(self._sorts, type_, [type_]).get("", type_)

    def properties(self, type_: str, values: Mapping[str, str]) -> dict[str, str]:
        """From the types at a variable's paths, which are written as `PNG.PN`."""
        if self._keeps_properties:
            return dict(values)
        properties: dict[str, str] = {}
        for section in self._sections:
            properties |= self._apply(section, type_, [values.get(p) for p in section.paths])
        return properties

    def _apply(self, section: _Section, type_: str, values: Sequence[str | None]) -> dict[str, str]:
        """The result of the first rule that matches. `*` copies a value, and `!` gives none."""
        for rule in section.rules:
            pairs = zip(rule.values, values, strict=True)
            if all(self._matches(wanted, value, type_, rule) for wanted, value in pairs):
                copied = dict(enumerate(values))
                results = [copied.get(n) if r == "*" else r for n, r in enumerate(rule.results)]
                named = zip(section.properties, results, strict=True)
                return {name: value for name, value in named if value and value[0] not in "!["}
        return {}

    def _matches(self, wanted: str, value: str | None, type_: str, rule: _Rule) -> bool:
        if value is None:
            # `[e]` stands for no value, on a variable of that sort.
            return wanted == "!" or (wanted[0] == "[" and self._subsumes(wanted[1:-1], type_))
        return wanted in ("*", value) or (not rule.needs_equality and self._subsumes(wanted, value))


def _read(text: str, file: str) -> list[_Section]:
    sections = [_Section([""], [""])]
    for number, line in enumerate(text.split("\n"), 1):
        if not (words := line.partition(";")[0].split()):
            continue
        place = next((n for n, word in enumerate(words) if word in _OPERATORS), 0)
        left, operator, right = words[:place], words[place], words[place + 1 :]
        sizes = len(sections[-1].paths), len(sections[-1].properties)
        if operator == ":" and left and right:
            sections.append(_Section([path.upper() for path in left], right))
        elif (len(left), len(right)) != sizes:
            raise LextypedbError(
                N_(
                    "%(file)s, line %(line)s: expected %(left)s and %(right)s values on the two "
                    "sides of an operator such as <>.",
                    file=file,
                    line=number,
                    left=sizes[0],
                    right=sizes[1],
                )
            )
        elif operator in (*_FORWARD, *_EQUAL):
            sections[-1].rules.append(_Rule([*map(fold_name, left)], operator in _EQUAL, right))
    return sections
