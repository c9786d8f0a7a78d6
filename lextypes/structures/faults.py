"""What is wrong with a definition, as problems."""

from lextypes.problems import Problem
from lextypes.source import Declaration
from lextypes.structures.failures import Failure, UnificationError
from lextypes.structures.reports import problem_in
from lextypes.structures.system import TypeSystem

_CODES = {
    "clash": "type-clash",
    "cycle": "cyclic-structure",
    "endless": "endless-expansion",
    "too-large": "structure-limit",
    "too-deep": "structure-limit",
    "slow-regex": "structure-limit",
}


def failure_problems(
    system: TypeSystem, declaration: Declaration, failure: Failure
) -> list[Problem]:
    """The problem of a declaration that cannot be expanded, after that of the type to blame."""
    blamed = [system.types[failure.origin]] if failure.origin in system.types else []
    action = "It is shown without its expanded structure."
    return [
        problem_in(each, _CODES[failure.kind], failure.explain(each.name), action)
        for each in dict.fromkeys([*blamed, declaration])
    ]


def instance_problems(system: TypeSystem, instance: Declaration) -> list[Problem]:
    """The unknown names in an entry or rule, and its failure to unify. Empty if it is sound."""
    problems: list[Problem] = []
    try:
        system.instance(instance, problems)
    except UnificationError as error:
        problems.append(failure_problems(system, instance, error.failure)[-1])
    return problems


def type_problems(system: TypeSystem) -> list[Problem]:
    """Everything that is wrong with the hierarchy and its types, all of which get expanded."""
    problems = []
    for name, declaration in system.types.items():
        try:
            system.constraint(name)
        except UnificationError as error:
            problems += failure_problems(system, declaration, error.failure)
    return list(dict.fromkeys([*system.problems(), *problems]))
