"""What an import keeps of the expanded structures."""

from collections.abc import Iterable
from dataclasses import dataclass

from lextypes.discovery.files import ConfigFiles
from lextypes.problems import Problem
from lextypes.source import Declaration, LoadedGrammar
from lextypes.structures.failures import UnificationError
from lextypes.structures.faults import failure_problems
from lextypes.structures.literals import spell_type
from lextypes.structures.paths import type_at
from lextypes.structures.reports import problem_in
from lextypes.structures.rule_heads import read_rule_heads
from lextypes.structures.rules import RuleShape, rule_shape
from lextypes.structures.system import TypeSystem


@dataclass(frozen=True, slots=True)
class TypeSummary:
    """Each value is empty where the type lacks the path or cannot be expanded."""

    head: str = ""
    valency: str = ""
    content: str = ""


@dataclass(frozen=True, slots=True)
class TypeSummaries:
    types: dict[str, TypeSummary]
    """For every name that was asked for."""
    rules: dict[str, RuleShape]
    """For every rule and lexical rule whose shape is known."""
    problems: tuple[Problem, ...]


def summarise_types(grammar: LoadedGrammar, names: Iterable[str]) -> TypeSummaries:
    """Head, valency and content of the named types, the shapes of the rules, and the problems."""
    system = TypeSystem(grammar.types, grammar.settings)
    problems: list[Problem] = []
    types = {name: _summarise(system, name, problems) for name in names}
    undefined = set(types).difference(grammar.types, system.hierarchy.top_names)
    problems += _undefined_types_of_instances(grammar, undefined)
    rules = _rule_shapes(system, grammar, problems)
    return TypeSummaries(types, rules, tuple(dict.fromkeys([*system.problems(), *problems])))


def _summarise(system: TypeSystem, name: str, problems: list[Problem]) -> TypeSummary:
    if name not in system.types:
        return TypeSummary()
    try:
        structure = system.constraint(name)
    except UnificationError as error:
        problems += failure_problems(system, system.types[name], error.failure)
        return TypeSummary()
    settings = system.settings
    paths = (settings.head_path, settings.valency_path, settings.content_path)
    return TypeSummary(*(spell_type(type_at(system, structure, path)) for path in paths))


def _undefined_types_of_instances(grammar: LoadedGrammar, names: set[str]) -> list[Problem]:
    """One problem for each undefined type, at the first instance that has it."""
    users: dict[str, list[Declaration]] = {}
    for instance in grammar.all_instances() if names else ():
        for name in names.intersection(instance.supertypes):
            users.setdefault(name, []).append(instance)
    problems = []
    for name, (first, *others) in users.items():
        subject = f"{first.name} and {len(others):,} more have" if others else f"{first.name} has"
        message = f"{subject} the type {name}, which is not defined"
        action = "It is listed as a lexical type without a definition."
        problems.append(problem_in(first, "undefined-type", message, action))
    return problems


def _rule_shapes(
    system: TypeSystem, grammar: LoadedGrammar, problems: list[Problem]
) -> dict[str, RuleShape]:
    listed: dict[str, RuleShape] = {}
    if table := grammar.layout.rule_heads_file:
        files = ConfigFiles(grammar.layout.folder)
        listed = read_rule_heads(table, files)
        problems += files.problems
    shapes = {}
    for name, rule in grammar.rules().items():
        try:
            shapes[name] = rule_shape(system, system.instance(rule, problems))
        except UnificationError as error:
            problems += failure_problems(system, rule, error.failure)
        if name in listed:
            shapes[name] = listed[name]
    return shapes
