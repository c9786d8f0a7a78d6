"""The JSON of snapshots and diffs, and an admin's switching and pruning."""

from dataclasses import asdict
from typing import Any

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.developing.snapshots import pruning
from lextypedb.developing.snapshots.example_changes import ExampleChange
from lextypedb.developing.snapshots.listing import ListedSnapshot, Pair, list_snapshots, pair_of
from lextypedb.developing.snapshots.parts import GoneStale, diff_json, part_named
from lextypedb.developing.snapshots.running_changes import (
    FileChange,
    IrregularChange,
    SettingChange,
)
from lextypedb.developing.snapshots.treebank_changes import Shift
from lextypedb.developing.snapshots.trends import Measurement, measurements, of_profile
from lextypedb.web.access import require, scope_for
from lextypedb.web.schemas import ListOf, Paging, token_auth
from lextypes.paging import Page, page_of
from wiki.models import Role

router = Router(tags=["snapshots"])


class Between(Schema):
    before: int | None = Field(None, alias="from", ge=1, lt=10**9)
    after: int | None = Field(None, alias="to", ge=1, lt=10**9)

    def pair(self, request: HttpRequest, grammar: str) -> Pair:
        return pair_of(scope_for(request, grammar), self.before, self.after)


class DiffNames(Schema):
    before: int | None
    after: int
    types: dict[str, list[str]]
    rules: dict[str, list[str]]
    entries: dict[str, list[str]]
    instances: dict[str, list[str]]
    irregular_forms: list[IrregularChange] | None = Field(
        description="Null if version 0.1.0 made either snapshot, as are `files` and `settings`"
    )
    files: list[FileChange] | None
    settings: list[SettingChange] | None
    frequencies: list[Shift]
    sentences: dict[str, list[dict[str, str | int]]]
    stale: list[GoneStale]
    examples: list[ExampleChange] | None = Field(description="Null until they have been parsed")


class Switch(Schema):
    number: int = Field(ge=1, lt=10**9)


class Pruning(Schema):
    numbers: list[int]


@router.get("/grammars/{grammar}/snapshots", response=ListOf[ListedSnapshot])
def snapshots(request: HttpRequest, grammar: str, paging: Query[Paging]) -> Page[ListedSnapshot]:
    """The newest first."""
    return page_of(list_snapshots(scope_for(request, grammar)), paging.window)


@router.get("/grammars/{grammar}/snapshots/coverage", response=ListOf[Measurement])
def coverage(
    request: HttpRequest, grammar: str, paging: Query[Paging], profile: str = ""
) -> Page[Measurement]:
    """For each snapshot and profile. A row without a profile is for all of them together."""
    everything = measurements(scope_for(request, grammar))
    return page_of(of_profile(everything, profile) if profile else everything, paging.window)


@router.post("/grammars/{grammar}/snapshots/switch", auth=token_auth, response={204: None})
def switch(request: HttpRequest, grammar: str, body: Switch) -> None:
    """Make another snapshot the current one. For admins."""
    require(request, Role.ADMIN)
    pruning.switch_to(scope_for(request, grammar), body.number)


@router.post("/grammars/{grammar}/snapshots/prune", auth=token_auth, response={204: None})
def prune(request: HttpRequest, grammar: str, body: Pruning) -> None:
    """Delete snapshots, but not the current or the newest one. For admins."""
    require(request, Role.ADMIN)
    pruning.prune(scope_for(request, grammar), body.numbers)


@router.get("/grammars/{grammar}/diff", response=DiffNames)
def diff(request: HttpRequest, grammar: str, between: Query[Between]) -> dict[str, Any]:
    """The names that differ; by default between the current snapshot and the one before."""
    return diff_json(between.pair(request, grammar))


@router.get("/grammars/{grammar}/diff/{part}", response=ListOf[dict[str, Any]])
def diff_part(
    request: HttpRequest, grammar: str, part: str, between: Query[Between], paging: Query[Paging]
) -> dict[str, Any]:
    """One list in full: types, inherited, rules, entries, retyped, instances, irregular_forms,
    files, settings, frequencies, sentences, stale or replay."""
    page = page_of(part_named(part).rows(between.pair(request, grammar)), paging.window)
    return {"count": page.count, "items": [asdict(row) for row in page.items]}
