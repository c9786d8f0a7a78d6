"""Gathering statements under their names: definitions, redefinitions and addenda."""

from collections import defaultdict

from lextypes.problems import Problem
from lextypes.source import Declaration, Statement


class Namespace:
    """The types of a grammar, or its instances, or its labels."""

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
