"""The type hierarchy, and greatest lower bounds in it."""

from collections.abc import Iterable, Mapping

from lextypes.problems import Problem
from lextypes.reachability import reachable
from lextypes.source import Declaration
from lextypes.structures.failures import UnificationError, failed
from lextypes.structures.literals import STRING_TYPE, is_literal, meet_literals
from lextypes.structures.regexes import SlowPatternError
from lextypes.structures.reports import problem_in

TOP = "*top*"
TOP_NAMES = (TOP, "top")
"""Grammars use either name for the root without defining it."""


class Hierarchy:
    """The declared types under one root, without cycles.

    Where two types have several greatest common subtypes, their bound is a type of its own. It is
    made when it is first needed, and named after its supertypes: `noun & plural`.
    """

    def __init__(self, types: Mapping[str, Declaration], top_type: str = "") -> None:
        self.top_names = (*TOP_NAMES, top_type)
        """The names that stand for the root where the grammar does not define them."""
        self.problems: list[Problem] = []
        self.parents: dict[str, tuple[str, ...]] = {
            name: self._defined_parents(declaration, types) for name, declaration in types.items()
        }
        self.parents[TOP] = ()
        self._break_cycles(types)
        self.children: dict[str, list[str]] = {name: [] for name in self.parents}
        for name, parents in self.parents.items():
            for parent in parents:
                self.children[parent].append(name)
        self._ancestors: dict[str, frozenset[str]] = {}
        self._descendants: dict[str, frozenset[str]] = {}
        self._bounds: dict[tuple[str, str], str | None] = {}

    def __contains__(self, name: str) -> bool:
        """Whether this is a declared type or the root."""
        return name in self.children

    def has_type(self, name: str) -> bool:
        """Also true of a bound, even one that another process or copy of the hierarchy named."""
        if name not in self.parents and " & " in name:
            supertypes = name.split(" & ")
            if all(each in self for each in supertypes):
                self._add_bound(supertypes)
        return name in self.parents

    def is_bound(self, type_: str) -> bool:
        """Whether this is a greatest lower bound that the grammar does not declare."""
        return self.has_type(type_) and type_ not in self.children

    def ancestors(self, type_: str) -> frozenset[str]:
        """The type and all that is above it."""
        if is_literal(type_):
            return self.ancestors(STRING_TYPE if STRING_TYPE in self else TOP)
        if type_ not in self._ancestors and self.has_type(type_):
            self._ancestors[type_] = frozenset(reachable([type_], self.parents.__getitem__))
        return self._ancestors[type_]

    def descendants(self, type_: str) -> frozenset[str]:
        """The declared types at or below it."""
        if type_ not in self._descendants and self.has_type(type_) and type_ in self:
            self._descendants[type_] = frozenset(reachable([type_], self.children.__getitem__))
        return self._descendants[type_]

    def subsumes(self, general: str, specific: str) -> bool:
        try:
            return self.glb(general, specific) == specific
        except UnificationError:
            # A regular expression ran out of time, so it is not known to match.
            return False

    def glb(self, first: str, second: str) -> str | None:
        """The greatest lower bound, or None if the types have no common subtype."""
        try:
            return self._bounds[first, second]
        except KeyError:
            bound = self._find_bound(first, second)
        # A lexicon has strings without number, and each is met about once.
        if bound is None or not is_literal(bound):
            self._bounds[first, second] = bound
        return bound

    def most_specific(self, types: Iterable[str]) -> list[str]:
        """Those of the types that have none of the others below them, by name."""
        found = set(types)
        above = {a for type_ in found for a in self.ancestors(type_) if a != type_}
        return sorted(found - above)

    def _find_bound(self, first: str, second: str) -> str | None:
        if first in (second, TOP):
            return second
        if second == TOP:
            return first
        if is_literal(first) and is_literal(second):
            try:
                return meet_literals(first, second)
            except SlowPatternError as error:
                raise failed("slow-regex", "", error.args[0], min(first, second)) from None
        if is_literal(first) or is_literal(second):
            literal, other = (first, second) if is_literal(first) else (second, first)
            return literal if STRING_TYPE in self.descendants(other) else None
        if first in self.ancestors(second):
            return second
        if second in self.ancestors(first):
            return first
        common = self.descendants(first) & self.descendants(second)
        greatest = [name for name in common if common.isdisjoint(self.parents[name])]
        if len(greatest) <= 1:
            return greatest[0] if greatest else None
        supertypes = self.most_specific(frozenset.intersection(*map(self.ancestors, greatest)))
        return self._add_bound(supertypes)

    def _add_bound(self, supertypes: list[str]) -> str:
        bound = " & ".join(supertypes)
        self._descendants[bound] = frozenset.intersection(*map(self.descendants, supertypes))
        self.parents[bound] = tuple(supertypes)
        return bound

    def _defined_parents(
        self, declaration: Declaration, types: Mapping[str, Declaration]
    ) -> tuple[str, ...]:
        parents = []
        for parent in declaration.supertypes:
            if parent in types:
                parents.append(parent)
            elif parent not in self.top_names:
                message = f"{declaration.name} has the supertype {parent}, which is not defined"
                action = "That supertype was left out."
                self.problems.append(problem_in(declaration, "undefined-type", message, action))
        return tuple(dict.fromkeys(parents)) or (TOP,)

    def _break_cycles(self, types: Mapping[str, Declaration]) -> None:
        done = {TOP}
        for start in types:
            if start in done:
                continue
            trail = {start: iter(self.parents[start])}
            while trail:
                name = next(reversed(trail))
                parent = next(trail[name], None)
                if parent is None:
                    done.add(trail.popitem()[0])
                elif parent in trail:
                    names = list(trail)
                    self._cut(types[name], names[names.index(parent) :])
                elif parent not in done:
                    trail[parent] = iter(self.parents[parent])

    def _cut(self, declaration: Declaration, cycle: list[str]) -> None:
        name, parent = declaration.name, cycle[0]
        self.parents[name] = tuple(p for p in self.parents[name] if p != parent) or (TOP,)
        message = f"{name} is its own supertype: {' < '.join([name, *cycle])}"
        action = f"{parent} was left out of the supertypes of {name}."
        self.problems.append(problem_in(declaration, "hierarchy-cycle", message, action))
