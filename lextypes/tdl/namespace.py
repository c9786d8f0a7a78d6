"""Gathering statements under their names: definitions, redefinitions and addenda."""

from collections import defaultdict
from itertools import permutations

from lextypes.problems import Problem
from lextypes.source import INSTANCE_KINDS, Declaration, Statement, instance_kind


class Namespace:
    """The types of a grammar, or one kind of its instances, or its labels."""

    def __init__(self, problems: list[Problem]) -> None:
        self._problems = problems
        self._declarations: dict[str, Declaration] = {}
        self._addenda: defaultdict[str, list[Statement]] = defaultdict(list)
        self._replaced: defaultdict[str, list[Statement]] = defaultdict(list)

    def add(self, statement: Statement, status: str) -> None:
        name = statement.name
        if statement.is_addendum:
            self._addenda[name].append(statement)
        elif name not in self._declarations:
            self._declarations[name] = Declaration(name, status, (statement,))
        else:
            self._redefine(statement, status)

    def override(self, statement: Statement, status: str) -> bool:
        """Adds a definition that is meant to take the place of others. Says whether it did."""
        is_known = statement.name in self._declarations
        if is_known and not statement.error:
            self._replace(statement, status)
        else:
            self.add(statement, status)
        return is_known and not statement.error

    def _replace(self, statement: Statement, status: str) -> None:
        name = statement.name
        self._replaced[name] += [*self._declarations[name].statements, *self._addenda.pop(name, [])]
        self._declarations[name] = Declaration(name, status, (statement,))

    def _redefine(self, statement: Statement, status: str) -> None:
        name = statement.name
        earlier = self._declarations[name].statements[0]
        if statement.error and not earlier.error:
            self._replaced[name].append(statement)
            action = "This definition could not be read, so the earlier one stays in force."
        else:
            addenda = ", and its addenda" if name in self._addenda else ""
            action = f"This definition replaces it{addenda}."
            self._replace(statement, status)
        message = f"{name} is already defined at {earlier.file}:{earlier.line}"
        place = statement.file, statement.line
        self._problems.append(Problem("redefined", *place, message, action, "warning", name=name))

    def hand_over_addenda(self, other: "Namespace") -> None:
        """Moves to `other` the addenda to names that it defines and this namespace does not."""
        for name in list(self._addenda):
            if name not in self._declarations and name in other._declarations:
                other._addenda[name] += self._addenda.pop(name)

    def finish(self) -> dict[str, Declaration]:
        """Each defined name with its addenda, wherever they stood. Reports the other addenda."""
        for name, replaced in self._replaced.items():
            self._declarations[name].replaced = tuple(replaced)
        for name, addenda in self._addenda.items():
            if name in self._declarations:
                self._declarations[name].statements += tuple(addenda)
                continue
            message = f"`:+` adds to {name}, which is not defined"
            action = "The addendum was left out."
            self._problems.extend(
                Problem("addendum-undefined", each.file, each.line, message, action, name=name)
                for each in addenda
            )
        return self._declarations


class InstanceNamespaces:
    """A namespace for entries, one for rules, and one for the other instances."""

    def __init__(self, problems: list[Problem]) -> None:
        self._by_kind = {kind: Namespace(problems) for kind in INSTANCE_KINDS}

    def of(self, status: str) -> Namespace:
        return self._by_kind[instance_kind(status)]

    def finish(self) -> tuple[dict[str, Declaration], tuple[Declaration, ...]]:
        """One instance for each name, and then the others that share a name with one of those."""
        # An addendum may stand in a block of another status than its definition.
        for one, other in permutations(self._by_kind.values(), 2):
            one.hand_over_addenda(other)
        by_name: dict[str, Declaration] = {}
        namesakes = [
            each
            for namespace in self._by_kind.values()
            for name, each in namespace.finish().items()
            if by_name.setdefault(name, each) is not each
        ]
        return by_name, tuple(namesakes)
