"""The thread of a page, where annotators ask and developers answer."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError, NotFoundError
from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target

COMMENT = "comment"


@dataclass(frozen=True, slots=True)
class Comment:
    id: str
    text: str
    author: str
    created: datetime
    revision: int
    changed: datetime
    changed_by: str
    """Its author, or an editor who moved it to a new name or reverted it."""


def comments_in(documents: Iterable[Document]) -> list[Comment]:
    return [
        Comment(
            document.name,
            document.fields["text"],
            document.creator,
            document.created,
            document.revision,
            document.changed,
            document.author,
        )
        for document in documents
        if document.kind == COMMENT and not document.is_empty
    ]


def add_comment(grammar: str, about: Target, text: str, *, author: str) -> str:
    """Adds a comment to the page of `about`, and returns its id."""
    key = store.Key(grammar, COMMENT, secrets.token_hex(8))
    fields = {"text": _said(text), ABOUT: [str(about)]}
    return store.save(key, fields, author=author, summary=store.excerpt(text)).name


def find_comment(grammar: str, id: str) -> Document:
    document = store.load(store.Key(grammar, COMMENT, id))
    if document.is_empty:
        raise NotFoundError(_("There is no such comment."))
    return document


def reword_comment(comment: Document, text: str, *, author: str, base_revision: int) -> None:
    store.save(
        store.key_of(comment),
        {"text": _said(text)},
        author=author,
        summary=store.excerpt(text),
        base_revision=base_revision,
    )


def _said(text: str) -> str:
    if not text.strip():
        raise LextypedbError(_("The comment is empty."))
    return text.strip()
