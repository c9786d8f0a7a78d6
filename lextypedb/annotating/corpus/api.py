from typing import Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.annotating.corpus.index import predicates_of
from lextypedb.annotating.corpus.searching import Grouping, Order, find
from lextypedb.reference.browse.schemas import Highlight
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import page_of
from treebank.items import Status
from treebank.queries.profiles import profile_named, profiles
from treebank.queries.sentences import item_lines
from treebank.queries.usage import unresolved_entries

router = Router(tags=["treebank"])


class SearchParameters(Paging):
    q: str = Field(
        "", description="Words, a token or tree pattern, or a fingerprint; none for all."
    )
    profile: list[str] = []
    sort: Order = ""
    group: Grouping | Literal["analyses"] | None = None
    only: str = Field("", description="Keeps one group, as in `type:noun-lex`.")


class HitOut(Schema):
    profile: str
    id: int
    text: str
    spans: list[Highlight]


class GroupOut(Schema):
    key: str
    values: list[str]
    matches: int
    sentences: int


class AnalysisOut(Schema):
    bracketed: str
    constituent: bool
    count: int
    profile: str
    id: int
    text: str


class UnknownOut(Schema):
    attribute: str
    value: str


class SearchOut(ListOf[HitOut]):
    """`count` is of sentences. `limit` and `offset` apply to `groups` and `analyses` too."""

    matches: int
    unknown: list[UnknownOut]
    groups: ListOf[GroupOut] | None = None
    analyses: ListOf[AnalysisOut] | None = None


class ProfileOut(Schema):
    name: str
    path: str
    item_count: int = Field(alias="items")
    sentences: int
    tokens: int
    rejected: int
    wellformed: int
    illformed: int
    coverage: float | None
    ambiguity: float | None
    overgeneration: float | None
    annotated: bool
    unverified: bool
    unknown: str = Field(description="What the profile lacks, if that is why a measure is null")
    unknown_reason: str


class ItemOut(Schema):
    id: int
    text: str
    translation: str
    status: Status
    wf: int
    readings: int
    annotator: str


class ProfileItemsOut(ListOf[ItemOut]):
    profile: ProfileOut


class UnresolvedOut(Schema):
    name: str
    tokens: int
    sentences: int
    forms: list[str]


class PredicateUseOut(Schema):
    name: str
    occurrences: int
    sentences: int


class PredicateEntryOut(Schema):
    name: str
    word: str
    type: str
    tokens: int


class PartnerOut(Schema):
    name: str
    count: int


class RoleOut(PartnerOut):
    partners: list[PartnerOut]


class PredicateOut(PredicateUseOut):
    entries: list[PredicateEntryOut]
    arguments: list[RoleOut]
    governors: list[RoleOut]


@router.get("/grammars/{grammar}/sentences", response=SearchOut, summary="Search the treebank")
def search_sentences(request: HttpRequest, grammar: str, given: Query[SearchParameters]) -> object:
    snapshot = scope_for(request, grammar).snapshot
    found = find(snapshot, given.q, given.profile, given.sort, given.only)
    page = found.sentences(given.window)
    answer: dict[str, object] = {"count": page.count, "items": page.items}
    if given.group == "analyses":
        answer["analyses"] = found.analyses(given.window)
    elif given.group:
        answer["groups"] = found.groups(given.group, given.window)
    return {**answer, "matches": len(found.matches), "unknown": found.unknown}


@router.get("/grammars/{grammar}/profiles", response=ListOf[ProfileOut])
def list_profiles(request: HttpRequest, grammar: str, paging: Query[Paging]) -> object:
    return page_of(profiles(scope_for(request, grammar).snapshot), paging.window)


@router.get("/grammars/{grammar}/profiles/{path:name}", response=ProfileItemsOut)
def list_items(
    request: HttpRequest,
    grammar: str,
    name: str,
    paging: Query[Paging],
    status: Status | None = None,
) -> object:
    profile = profile_named(scope_for(request, grammar).snapshot, name)
    page = item_lines(profile, status, paging.window)
    return {"profile": profile, "count": page.count, "items": page.items}


@router.get("/grammars/{grammar}/unresolved", response=ListOf[UnresolvedOut])
def list_unresolved_entries(request: HttpRequest, grammar: str, paging: Query[Paging]) -> object:
    return unresolved_entries(scope_for(request, grammar).snapshot, paging.window)


@router.get("/grammars/{grammar}/predicates", response=ListOf[PredicateUseOut])
def list_predicates(
    request: HttpRequest, grammar: str, paging: Query[Paging], q: str = ""
) -> object:
    return page_of(predicates_of(scope_for(request, grammar).snapshot).listed(q), paging.window)


@router.get("/grammars/{grammar}/predicates/{path:name}", response=PredicateOut)
def show_predicate(request: HttpRequest, grammar: str, name: str) -> object:
    return predicates_of(scope_for(request, grammar).snapshot).named(name)
