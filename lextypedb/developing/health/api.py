"""The JSON of the health pages."""

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.developing.health.checks import CHECKS
from lextypedb.developing.health.findings import Check
from lextypedb.developing.health.ignored_paths import chosen_paths
from lextypedb.developing.health.report import Described, Result, check_named, described, health
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import page_of

router = Router(tags=["health"])


class CheckSummary(Schema):
    code: str
    severity: str
    title: str
    explanation: str
    count: int
    checked: bool = Field(description="False while it awaits an import, examples, embeds or trees")


class Health(ListOf[Described]):
    checks: list[CheckSummary]


@router.get("/grammars/{grammar}/health", response=Health)
def all_findings(
    request: HttpRequest, grammar: str, paging: Query[Paging], ignore: str = ""
) -> dict[str, object]:
    """Each check with its number of findings, and the list of all the findings."""
    return _answer(request, grammar, paging, ignore, CHECKS)


@router.get("/grammars/{grammar}/health/{code}", response=Health)
def findings_of_check(
    request: HttpRequest, grammar: str, code: str, paging: Query[Paging], ignore: str = ""
) -> dict[str, object]:
    """The findings of one check, those that matter most first."""
    return _answer(request, grammar, paging, ignore, (check_named(code),))


def _answer(
    request: HttpRequest, grammar: str, paging: Paging, ignore: str, checks: tuple[Check, ...]
) -> dict[str, object]:
    scope = scope_for(request, grammar)
    results = health(scope, chosen_paths(scope.snapshot, [ignore]), checks)
    page = page_of([(own.check, each) for own in results for each in own.findings], paging.window)
    items = [described(check, finding) for check, finding in page.items]
    return {"checks": [_summary(result) for result in results], "count": page.count, "items": items}


def _summary(result: Result) -> CheckSummary:
    check = result.check
    return CheckSummary(
        code=check.code,
        severity=check.severity,
        title=str(check.title),
        explanation=str(check.explanation),
        count=len(result.findings),
        checked=result.is_checked,
    )
