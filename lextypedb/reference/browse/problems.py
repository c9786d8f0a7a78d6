"""What an import could not take as it stood, by cause."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import QuerySet

from lextypedb.runtime.scope import Scope
from lextypes.models import Snapshot, SourceFile, StoredProblem
from lextypes.paging import Page, Window, page_of
from lextypes.prepared import prepared

_CONTEXT = 80


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A source line, cut at the column of the fault."""

    before: str
    after: str


@dataclass(frozen=True, slots=True)
class Cause:
    code: str
    severity: str
    page: Page[StoredProblem]


def problems_of(scope: Scope, window: Window, code: str = "") -> Page[StoredProblem]:
    problems = StoredProblem.objects.of(scope.snapshot)
    return page_of(problems.filter(code=code) if code else problems, window)


def causes_of(scope: Scope, code: str, window: Window) -> list[Cause]:
    """Groups the problems by cause, the gravest first."""
    problems = StoredProblem.objects.of(scope.snapshot)
    found: dict[str, list[int]] = {}
    severities: dict[str, str] = {}
    for pk, cause, severity in (problems.filter(code=code) if code else problems).values_list(
        "pk", "code", "severity"
    ):
        found.setdefault(cause, []).append(pk)
        severities.setdefault(cause, severity)
    shown = problems.in_bulk([pk for keys in found.values() for pk in keys[window.span]])
    return [
        Cause(
            cause, severities[cause], Page(len(keys), [shown[k] for k in keys[window.span]], window)
        )
        for cause, keys in found.items()
    ]


def excerpts_of(scope: Scope, problems: list[StoredProblem]) -> dict[int, Excerpt]:
    paths = {problem.file for problem in problems if problem.line and not problem.excerpt}
    files = SourceFile.objects.filter(snapshot=scope.snapshot, path__in=paths)
    lines = {file.path: file.blob.text.split("\n") for file in files.select_related("blob")}
    excerpts = {}
    for problem in problems:
        source = lines.get(problem.file, [])
        text = problem.excerpt or "".join(source[max(0, problem.line - 1) : problem.line])
        if text.strip():
            cut = problem.column - 1 if problem.column else len(text) - len(text.lstrip())
            before = text[:cut] if cut <= _CONTEXT else "…" + text[cut - _CONTEXT : cut]
            after = text[cut : cut + _CONTEXT] + ("…" if len(text) > cut + _CONTEXT else "")
            excerpts[problem.pk] = Excerpt(before, after)
    return excerpts


def problem_counts(scope: Scope) -> Counter[str]:
    """Counts the problems by severity."""
    return Counter(StoredProblem.objects.of(scope.snapshot).values_list("severity", flat=True))


@prepared
def problems_about(snapshot: Snapshot, name: str) -> QuerySet[StoredProblem]:
    return StoredProblem.objects.of(snapshot).filter(name=name)
