from datetime import datetime
from typing import Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.annotating.consistency.verdicts import Judgement
from lextypedb.reference.browse.schemas import ExampleOut
from lextypedb.web.access import require, scope_for
from lextypedb.web.schemas import ListOf, Paging, Saved, token_auth
from wiki.models import Role

router = Router(tags=["treebank"])


class ReviewQuery(Paging):
    state: Literal["open", "right", "error"] = "open"
    reason: Literal["", "conflict", "model"] = ""
    profile: str = ""
    type: str = ""
    word: str = ""


class ContextConflict(Schema):
    """The same word between the same neighbours has another type."""

    agreeing: int
    disagreeing: int
    type: str
    example: ExampleOut


class TokenDoubt(Schema):
    rank: int
    probability: float = Field(description="Of the tree's type, by a model trained without it")
    preferred: str
    preferred_probability: float
    conflict: ContextConflict | None


class TokenVerdict(Schema):
    verdict: str
    note: str
    author: str
    changed: datetime


class ReviewedToken(Schema):
    profile: str = Field(alias="token.profile")
    id: int = Field(alias="token.id")
    start: int = Field(alias="token.start")
    end: int = Field(alias="token.end")
    form: str = Field(alias="token.form")
    entry: str = Field(alias="token.entry")
    type: str = Field(alias="token.type")
    text: str = Field(alias="token.text")
    revision: int
    doubt: TokenDoubt | None
    verdict: TokenVerdict | None
    changed: bool = Field(description="Whether the tree has changed here since the verdict")


class TokenVerdictIn(Schema):
    profile: str
    id: int
    start: int
    end: int
    type: str = Field("", description="If given, the token must still have this type")
    form: str = Field("", description="If given, which of the tokens that share these characters")
    verdict: Literal["right", "error", ""]
    note: str = ""
    base_revision: int | None = None


@router.get("/grammars/{grammar}/consistency", response=ListOf[ReviewedToken])
def review_queue(request: HttpRequest, grammar: str, query: Query[ReviewQuery]) -> object:
    """Likely slips that nobody has judged, the likeliest first; or those judged right or errors."""
    from lextypedb.annotating.consistency.queue import Filters, Review

    filters = Filters(query.state, query.reason, query.profile, query.type, query.word)
    return Review(scope_for(request, grammar), filters).page(query.window)


@router.put("/grammars/{grammar}/consistency/verdict", response=Saved, auth=token_auth)
def judge_token(request: HttpRequest, grammar: str, body: TokenVerdictIn) -> object:
    """Mark any gold token as right or an error. An empty verdict withdraws; 409 on a conflict."""
    from lextypedb.annotating.consistency.tokens import judge

    scope, author = scope_for(request, grammar), require(request, Role.ANNOTATOR).username
    return {"revision": judge(scope, Judgement(**body.dict()), author)}
