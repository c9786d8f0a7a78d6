from typing import Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import page_of
from wiki.board import BoardFilter, board

router = Router(tags=["wiki"])


class TodoOut(Schema):
    id: str = Field(alias="todo.id")
    kind: str = Field(alias="todo.about.kind")
    name: str = Field(alias="todo.about.name")
    text: str = Field(alias="todo.text")
    state: str = Field(alias="todo.state")
    open: bool = Field(alias="todo.open")
    assignee: str = Field(alias="todo.assignee")
    in_docstring: bool = Field(alias="todo.in_docstring")
    tokens: int
    is_orphan: bool


@router.get("/grammars/{grammar}/todos", response=ListOf[TodoOut])
def todos(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    state: Literal["pending", "open", "started", "done", "dropped", "all"] = "pending",
    assignee: str = "",
    source: Literal["", "docstring", "wiki"] = "",
    q: str = "",
) -> object:
    """The TODOs of frequent names come first. An `assignee` of `-` finds those that have none."""
    found = board(scope_for(request, grammar), BoardFilter(state, assignee, source, q))
    return page_of(found.cards, paging.window)
