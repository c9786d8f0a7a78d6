"""Reading a query on structures: `HEAD.CASE ga, COMPS < synsem, [ OPT + ] >`."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import reduce

from lextypes.errors import QueryError
from lextypes.limits import QUERY_CHARACTERS
from lextypes.quoting import without_escapes
from lextypes.spelling import fold_name
from lextypes.structures.hierarchy import TOP
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.literals import string_type
from lextypes.structures.nodes import Path
from lextypes.structures.system import TypeSystem
from lextypes.wording import N_

GAP = "*"

_NAME = re.compile(r"""[^\s,"=&<>⟨⟩\[\]]+""")
_STRING = re.compile(r'"((?:[^"\\]|\\.)*)"')
_NESTING = 16


@dataclass(frozen=True, slots=True)
class Condition:
    path: Path
    """A `GAP` stands for the shortest way to the next feature. One is implied at the start."""
    value: str = TOP
    exact: bool = False
    """Whether the type must be the value itself, and not one below it."""
    within: tuple["Condition", ...] = ()
    """Conditions whose paths start at this value: on a list's members, or in brackets."""


def parse_conditions(system: TypeSystem, query: str) -> list[Condition]:
    """The conditions between the commas. QueryError points at what cannot be understood."""
    if len(query) > QUERY_CHARACTERS:
        most = f"{QUERY_CHARACTERS:,}"
        raise QueryError(N_("A query is limited to %(most)s characters.", most=most))
    reader = _Reader(system, query)
    conditions = reader.bracketed(0) if reader.take("[") else reader.conditions(0)
    if not reader.at_end():
        raise reader.misread()
    return conditions


class _Reader:
    def __init__(self, system: TypeSystem, query: str) -> None:
        self._system, self._query, self._position = system, query, 0
        self._last_condition = 0

    def at_end(self) -> bool:
        self._skip_spaces()
        return self._position == len(self._query)

    def take(self, *signs: str) -> bool:
        """Passes one of the signs if it comes next."""
        self._skip_spaces()
        for sign in signs:
            if self._query.startswith(sign, self._position):
                self._position += len(sign)
                return True
        return False

    def misread(self) -> QueryError:
        message = N_("Write a path and a value, such as HEAD.CASE acc, with commas between pairs.")
        return QueryError(message, self._last_condition)

    def bracketed(self, depth: int) -> list[Condition]:
        conditions = self.conditions(depth)
        if not self.take("]"):
            raise self.misread()
        return conditions

    def conditions(self, depth: int) -> list[Condition]:
        found: list[Condition] = []
        while True:
            self._skip_spaces()
            self._last_condition = self._position
            if not (name := self._match(_NAME)):
                return found
            path, exact = self._path(name), self.take("=")
            condition = self._value(path, exact, depth)
            if condition is None and exact:
                raise self.misread()
            found.append(condition or Condition(path))
            if not self.take(","):
                return found

    def _value(self, path: Path, exact: bool, depth: int) -> Condition | None:
        """A string, a list, or a type with or without conditions in brackets. None if absent."""
        if depth > _NESTING:
            message = N_("Lists and brackets may be nested %(most)s deep.", most=_NESTING)
            raise QueryError(message, self._position)
        if string := self._match(_STRING):
            return Condition(path, string_type(without_escapes(string[1])), exact)
        if self.take("<", "⟨"):
            return self._list(path, exact, depth)
        name = self._match(_NAME)
        condition = Condition(path, self._type(name[0], name.start()), exact) if name else None
        is_joined = bool(name) and self.take("&")
        if self.take("["):
            return replace(condition or Condition(path), within=tuple(self.bracketed(depth + 1)))
        if is_joined:
            raise self.misread()
        return condition

    def _list(self, path: Path, exact: bool, depth: int) -> Condition:
        settings, start = self._system.settings, self._position - 1
        members: list[Condition] = []
        is_open = False
        while not self.take(">", "⟩"):
            expected = not is_open and (not members or self.take(","))
            if expected and self.take("...", "…"):
                is_open = True
                continue
            place = (*[REST] * len(members), FIRST)
            member = self._value(place, exact, depth + 1) if expected else None
            if member is None:
                message = N_("Write a list as < a, b >, or as < a, ... > if more may follow.")
                raise QueryError(message, self._position)
            members.append(member)
        end = self._type(settings.list_type if is_open else settings.null_type, start)
        if not members:
            return Condition(path, end, exact and not is_open)
        return Condition(path, within=(*members, Condition((REST,) * len(members), end)))

    def _path(self, found: re.Match[str]) -> Path:
        known = self._system.features.bearer
        steps = list(re.finditer(r"[^.]+", found[0]))
        path = tuple(step[0].upper() for step in steps)
        for step, feature in zip(steps, path, strict=True):
            if feature != GAP and feature not in known:
                hint = _hint(feature, list(known))
                message = N_("There is no feature %(name)s.%(hint)s", name=feature, hint=hint)
                raise QueryError(message, found.start() + step.start())
        if not path or path[-1] == GAP:
            raise QueryError(N_("A path must end in a feature."), found.end() - 1)
        return path

    def _type(self, written: str, position: int) -> str:
        name = fold_name(written)
        if name not in self._system.hierarchy:
            hint = _hint(name, list(self._system.types)) or N_(" A string needs double quotes.")
            message = N_("There is no type %(name)s.%(hint)s", name=name, hint=hint)
            raise QueryError(message, position)
        return name

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        self._skip_spaces()
        if found := pattern.match(self._query, self._position):
            self._position = found.end()
        return found

    def _skip_spaces(self) -> None:
        self._position = len(self._query) - len(self._query[self._position :].lstrip())


def _hint(name: str, known: list[str]) -> str:
    near = get_close_matches(name[:100], known, 3)
    if not near:
        return ""
    names = reduce(lambda one, other: N_("%(one)s or %(other)s", one=one, other=other), near)
    return N_(" Did you mean %(names)s?", names=names)
