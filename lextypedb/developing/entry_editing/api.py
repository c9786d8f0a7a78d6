from datetime import datetime
from typing import Literal

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from lextypedb.developing.entry_editing.constructed import ConstructedExample, constructed_examples
from lextypedb.developing.entry_editing.draft_trials import try_draft
from lextypedb.developing.entry_editing.listing import State, list_changes
from lextypedb.developing.entry_editing.proposals import Proposal
from lextypedb.developing.entry_editing.review import review, save_reviewed, withdraw
from lextypedb.developing.entry_editing.sentence_trials import SentenceTrial
from lextypedb.reference.browse.names import find_subject
from lextypedb.web.access import is_logged_in, require, scope_for
from lextypedb.web.schemas import ListOf, Paging, token_auth
from lextypedb.web.scope import find_web_scope
from lextypes.models import Definition, Kind
from lextypes.paging import Page, page_of
from lextypes.spelling import fold_name
from wiki.entry_changes import EntryChange, change_revision
from wiki.models import Role

router = Router(tags=["entry changes"])


class ListedEntryChange(Schema):
    name: str
    action: str
    word: str
    supertypes: list[str]
    old_word: str
    old_types: list[str]
    tdl: str
    note: str
    author: str
    changed: datetime
    revision: int
    obstacle: str


class ProposedEntryChange(Schema):
    action: Literal["add", "change", "remove"]
    base_revision: int = Field(0, description="That of the pending change to replace.")
    type: str = ""
    word: str = ""
    predicate: str | None = Field(None, description="An empty one is taken out, as is `carg`.")
    carg: str | None = None
    constraints: str = ""
    note: str = ""
    sentence: str | None = Field(
        None, description="Parse this with the entry, and gold sentences too. Empty: only those."
    )


class SavedEntryChange(Schema):
    name: str
    revision: int
    tdl: str
    duplicates: list[str]
    homonyms: list[str]
    sentences: int
    replayed: int = Field(0, description="How many of their trees there was time to replay")
    broken: list[str] = Field([], description="Those that the change breaks, as PROFILE/ID")
    parses: list[SentenceTrial] = Field([], description="If a `sentence` was sent")


@router.get("/grammars/{grammar}/entry-changes", response=ListOf[ListedEntryChange])
def entry_changes(
    request: HttpRequest,
    grammar: str,
    paging: Query[Paging],
    state: State = "pending",
    word: str = "",
) -> Page[EntryChange]:
    """Changes to entries, the latest first. `word` narrows the pending ones."""
    return page_of(list_changes(scope_for(request, grammar), state, word), paging.window)


@router.put(
    "/grammars/{grammar}/entry-changes/{path:name}", response=SavedEntryChange, auth=token_auth
)
def put_entry_change(
    request: HttpRequest, grammar: str, name: str, body: ProposedEntryChange
) -> SavedEntryChange:
    """Makes a change pending: 400 if the entry would not unify, 409 on an edit conflict."""
    scope = find_web_scope(scope_for(request, grammar).name)
    author = require(request, Role.EDITOR).username
    fields = body.model_dump(exclude={"base_revision", "sentence"})
    reviewed = review(scope, Proposal(name=name, **fields))
    parses = None if body.sentence is None else try_draft(scope, reviewed, body.sentence)
    draft = save_reviewed(scope, reviewed, author=author, base_revision=body.base_revision)
    trial = reviewed.trial
    return SavedEntryChange(
        name=draft.name,
        revision=change_revision(scope.name, draft.name),
        tdl=draft.tdl,
        duplicates=[entry.name for entry in reviewed.duplicates],
        homonyms=[entry.name for entry in reviewed.homonyms],
        sentences=reviewed.sentences.count,
        replayed=trial.replayed if trial else 0,
        broken=[f"{tree.profile}/{tree.id}" for tree in trial.broken] if trial else [],
        parses=parses.sentences if parses else [],
    )


@router.delete(
    "/grammars/{grammar}/entry-changes/{path:name}", response={204: None}, auth=token_auth
)
def delete_entry_change(request: HttpRequest, grammar: str, name: str, base_revision: int) -> None:
    """Withdraws a change. Its history stays."""
    scope = scope_for(request, grammar)
    author = require(request, Role.EDITOR).username
    withdraw(scope, fold_name(name), author=author, base_revision=base_revision)


@router.get(
    "/grammars/{grammar}/constructed-example/{path:name}", response=ListOf[ConstructedExample]
)
def constructed_example(
    request: HttpRequest, grammar: str, name: str, paging: Query[Paging]
) -> Page[ConstructedExample]:
    """For a lexical type that no gold tree uses: its word in a similar type's sentence."""
    scope = scope_for(request, grammar)
    row = find_subject(scope, Kind.TYPE, name)
    assert isinstance(row, Definition)
    found = constructed_examples(scope.snapshot, row, not is_logged_in(request))
    return page_of(found, paging.window)
