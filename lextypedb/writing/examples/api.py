from typing import Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.writing.examples.checking import try_rest_in_background
from lextypedb.writing.examples.listing import all_examples, untried
from lextypes.paging import page_of

router = Router(tags=["wiki"])


class ExampleOutcomeOut(Schema):
    name: str
    kind: str
    text: str
    judgement: Literal["good", "bad", "marginal"]
    outcome: Literal["pass", "fail", "unknown"]
    reason: str
    status: str = Field(description="The reason as a code; `unchecked` until it has been parsed")
    words: list[str] = Field(description="Those that have the type, rule or entry")


@router.get("/grammars/{grammar}/example-outcomes", response=ListOf[ExampleOutcomeOut])
def example_outcomes(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    name: str = "",
    outcome: Literal["", "pass", "fail", "unknown"] = "",
) -> object:
    """The examples of the docstrings and the wiki, with the outcomes that are known so far."""
    scope = scope_for(request, grammar)
    examples = all_examples(scope, [name] if name else [])
    if untried(examples):
        try_rest_in_background(scope.snapshot)
    page = page_of([each for each in examples if outcome in ("", each.outcome)], paging.window)
    return {"count": page.count, "items": [each.as_json() for each in page.items]}
