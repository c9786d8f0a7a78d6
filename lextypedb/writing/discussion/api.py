from dataclasses import asdict
from typing import Any, Literal

from django.http import HttpRequest
from ninja import Field, Router, Schema, Status

from lextypedb.reference.browse.names import find_subject, latest_subject
from lextypedb.reference.history.sources import Source
from lextypedb.web.access import require, scope_for
from lextypedb.web.schemas import Saved, token_auth
from lextypedb.writing.discussion.pinned import PinnedSentence
from lextypedb.writing.discussion.sections import backlinks_to, comments_on, discussion_section
from lextypes.docstrings import Example, Judgement
from wiki.comments import Comment
from wiki.discussion import NAME, PROSE_FIELDS, edit_discussion
from wiki.merging import ConflictError
from wiki.models import Role

router = Router(tags=["wiki"])

AnyKind = Literal["", "type", "rule", "entry", "instance", "label"]


class DiscussionOut(Schema):
    kind: str
    name: str
    revision: int
    names: dict[str, str]
    definition: str
    criteria: str
    literature: str
    examples: list[Example]
    contrasts: dict[str, str]
    edited: list[str] = Field(description="The fields whose text is the wiki's.")
    pinned: list[PinnedSentence]
    backlinks: list[Source]
    comments: list[Comment]


class ExampleIn(Schema):
    text: str = Field(min_length=1)
    judgement: Judgement = "good"
    gloss: str = ""
    translation: str = ""


class Edit(Schema):
    """A field that is left out stays as it is, and null gives it back to the grammar."""

    base_revision: int = Field(ge=0)
    definition: str | None = None
    criteria: str | None = None
    literature: str | None = None
    names: dict[str, str | None] = {}
    examples: list[ExampleIn] | None = None
    summary: str = ""

    def changes(self) -> dict[str, Any]:
        sent = self.model_fields_set
        given = self.model_dump(include=sent & {*PROSE_FIELDS, "examples"})
        return given | {NAME + language: name for language, name in self.names.items()}


class FieldConflict(Schema):
    field: str
    base: Any
    theirs: Any
    yours: Any


class Conflict(Schema):
    detail: str
    revision: int
    conflicts: list[FieldConflict]


@router.get("/grammars/{grammar}/discussion/{path:name}", response=DiscussionOut)
def read_discussion(request: HttpRequest, grammar: str, name: str, kind: AnyKind = "") -> object:
    """All that is written about a name. Without `kind`, a type comes before a rule or entry."""
    scope = scope_for(request, grammar)
    subject = find_subject(scope, kind, name)
    section = discussion_section(scope, subject)
    return {
        **asdict(section.discussion),
        "kind": subject.kind,
        "name": subject.name,
        "edited": sorted(section.discussion.edited),
        "pinned": section.pinned,
        "backlinks": backlinks_to(scope, subject),
        "comments": comments_on(scope, subject),
    }


@router.put(
    "/grammars/{grammar}/discussion/{path:name}",
    response={200: Saved, 409: Conflict},
    auth=token_auth,
)
def write_discussion(
    request: HttpRequest, grammar: str, name: str, edit: Edit, kind: AnyKind = ""
) -> object:
    """Changes merge with others' since `base_revision`, unless they are to the same field."""
    scope = scope_for(request, grammar)
    account = require(request, Role.EDITOR)
    try:
        return edit_discussion(
            *latest_subject(scope, kind, name),
            edit.changes(),
            author=account.username,
            base_revision=edit.base_revision,
            summary=edit.summary,
        )
    except ConflictError as error:
        body = {"detail": str(error), "revision": error.revision, "conflicts": error.clashes}
        return Status(409, body)
