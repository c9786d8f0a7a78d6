from typing import Literal

from django.http import HttpRequest
from ninja import Query, Router

from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypedb.writing.worklist.needs import Need, needs_of
from lextypes.paging import Page, page_of

router = Router(tags=["wiki"])


@router.get("/grammars/{grammar}/to-write", response=ListOf[Need])
def to_write(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    kind: Literal["", "definition", "contrast"] = "",
) -> Page[Need]:
    """Lexical types with no definition, and contested pairs with no note, by their tokens."""
    return page_of(needs_of(scope_for(request, grammar), kind), paging.window)
