"""The JSON of the replay pages."""

from dataclasses import asdict

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.developing.replay.record import ReplayedTree, replayed_trees
from lextypedb.developing.replay.report import (
    Cause,
    causes,
    flaw_counts,
    select_trees,
    tally,
    tally_by_profile,
)
from lextypedb.reference.running.replaying import unchecked_flaws
from lextypedb.web.access import scope_for
from lextypedb.web.schemas import ListOf, Paging
from lextypes.paging import Page, page_of

router = Router(tags=["replay"])


class ReplayCounts(Schema):
    valid: int
    clash: int
    unknown_name: int


class Replay(ReplayCounts):
    flaws: dict[str, int] = Field(description="How many valid trees have `root` or `spelling`")
    unchecked: dict[str, str] = Field(description="The flaws that were not looked for, and why")
    count: int
    items: list[ReplayedTree]


class ProfileReplay(ReplayCounts):
    profile: str


@router.get("/grammars/{grammar}/replay", response=Replay)
def replay(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    status: str = "",
    profile: str = "",
    name: str = "",
    flaw: str = "",
) -> dict[str, object]:
    """The counts for the whole treebank, and the trees that fail or have the status or flaw."""
    snapshot = scope_for(request, grammar).snapshot
    trees = replayed_trees(snapshot)
    page = page_of(select_trees(trees, status, profile, name, flaw), paging.window)
    flaws = {"flaws": flaw_counts(trees), "unchecked": unchecked_flaws(snapshot)}
    return {**asdict(tally(trees)), **flaws, "count": page.count, "items": page.items}


@router.get("/grammars/{grammar}/replay/causes", response=ListOf[Cause])
def replay_causes(request: HttpRequest, grammar: str, paging: Query[Paging]) -> Page[Cause]:
    """The rules and entries at which trees fail, those that cost the most trees first."""
    return page_of(causes(replayed_trees(scope_for(request, grammar).snapshot)), paging.window)


@router.get("/grammars/{grammar}/replay/profiles", response=ListOf[ProfileReplay])
def replay_profiles(
    request: HttpRequest, grammar: str, paging: Query[Paging]
) -> Page[ProfileReplay]:
    """The counts for each profile."""
    tallies = tally_by_profile(replayed_trees(scope_for(request, grammar).snapshot))
    rows = [ProfileReplay(profile=name, **asdict(own)) for name, own in tallies.items()]
    return page_of(rows, paging.window)
