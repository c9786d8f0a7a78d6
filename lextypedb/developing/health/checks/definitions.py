"""Definitions that are missing, repeated or contradictory."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from lextypedb.developing.health.examination import Examination
from lextypedb.developing.health.findings import Finding, check
from lextypes.models import Kind, StoredProblem
from lextypes.problems import Problem
from lextypes.structures.failures import Failure, UnificationError
from wiki.references import Target
from wiki.subjects import find_subjects

_UNKNOWN_NAMES = ("undefined-type", "undefined-feature", "addendum-undefined")


@check(
    "undefined-type",
    "error",
    _("Undefined types"),
    _("A definition uses a type or feature that nothing defines. Correct the name, or define it."),
    _("%(problem)s"),
)
def undefined_types(grammar: Examination) -> Iterator[Finding]:
    yield from _of_problems(grammar, _all_problems(grammar, _UNKNOWN_NAMES))
    for problem, tokens in grammar.entry_problems:
        if problem.code in _UNKNOWN_NAMES:
            yield _finding(problem, Kind.ENTRY, tokens)


@check(
    "type-clash",
    "error",
    _("Types that do not unify"),
    _("The constraints of the type contradict those that it inherits. Nothing below it can work."),
    _("%(first)s cannot be expanded: %(reason)s. Types affected: %(affected)s."),
)
def failing_types(grammar: Examination) -> Iterator[Finding]:
    failures: dict[str, Failure] = {}
    victims = defaultdict(list)
    for name in grammar.system.types:
        try:
            grammar.system.constraint(name)
        except UnificationError as error:
            origin = error.failure.origin if error.failure.origin in grammar.types else name
            failures[origin] = error.failure
            victims[origin].append(name)
    for origin, names in victims.items():
        yield Finding(
            [origin],
            tokens=grammar.tokens(names),
            weight=len(names),
            values={"reason": str(failures[origin]), "affected": len(names)},
            file=grammar.types[origin].file,
            line=grammar.types[origin].line,
        )


@check(
    "rule-clash",
    "error",
    _("Rules that do not unify"),
    _("The rule has no expanded structure, so it can never apply."),
    _("%(problem)s"),
)
def failing_rules(grammar: Examination) -> Iterator[Finding]:
    for each in grammar.rule_problems:
        if each.code not in _UNKNOWN_NAMES:
            yield _finding(each, Kind.RULE, grammar.rules[each.name].tokens)


@check(
    "hierarchy-fault",
    "error",
    _("Faults of the hierarchy"),
    _("A type is its own supertype, or no single type introduces a feature. Parsers refuse both."),
    _("%(problem)s"),
)
def hierarchy_faults(grammar: Examination) -> Iterator[Finding]:
    codes = ("hierarchy-cycle", "feature-introduced-twice")
    yield from _of_problems(grammar, _all_problems(grammar, codes))


@check(
    "redefined",
    "warning",
    _("Redefined names"),
    _("The later := silently replaces the earlier one. Delete one, or add to the first with :+."),
    _("%(problem)s"),
)
def redefinitions(grammar: Examination) -> Iterator[Finding]:
    problems = StoredProblem.objects.of(grammar.snapshot).filter(code="redefined")
    for finding in _of_problems(grammar, problems.exclude(name="")):
        # To define a name again in another file is how a grammar overrides what it builds on.
        is_same_file = f" at {finding.file}:" in str(finding.values["problem"])
        yield replace(finding, is_meant=not is_same_file)


def _all_problems(grammar: Examination, codes: tuple[str, ...]) -> list[Problem | StoredProblem]:
    """Joins the import's problems, which cover lost addenda, with those of expanding all types."""
    stored = StoredProblem.objects.of(grammar.snapshot).filter(code__in=codes)
    every: list[Problem | StoredProblem] = [*stored, *grammar.type_problems, *grammar.rule_problems]
    return list({(p.name, p.message): p for p in every if p.code in codes and p.name}.values())


def _of_problems(
    grammar: Examination, problems: Iterable[Problem | StoredProblem]
) -> Iterator[Finding]:
    problems = list(problems)
    subjects = find_subjects(grammar.snapshot, (Target(each.name) for each in problems))
    for each in problems:
        row = subjects.get(Target(each.name))
        finding = _finding(each, row.kind, row.tokens) if row else _finding(each, "", 0)
        parents = row.supertypes if row and each.code == "undefined-type" else []
        undefined = [name for name in parents if f" {name}," in each.message]
        yield replace(finding, names=[*finding.names, *undefined])


def _finding(problem: Problem | StoredProblem, kind: str, tokens: int) -> Finding:
    # One definition may use several unknown names. Other messages hold lines, which move.
    about = problem.message if problem.code in _UNKNOWN_NAMES else ""
    return Finding(
        [problem.name],
        kind,
        tokens,
        about=about,
        values={"problem": problem.message},
        file=problem.file,
        line=problem.line,
    )
