"""The thread of a page, where annotators ask and developers answer."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError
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


def comments_in(documents: Iterable[Document]) -> list[Comment]:
    return [
        Comment(document.name, document.fields["text"], document.creator, document.created)
        for document in documents
        if document.kind == COMMENT and not document.is_empty
    ]


def add_comment(grammar: str, about: Target, text: str, *, author: str) -> str:
    """Its id."""
    if not text.strip():
        raise LextypedbError(_("The comment is empty."))
    key = store.Key(grammar, COMMENT, secrets.token_hex(8))
    fields = {"text": text.strip(), ABOUT: [str(about)]}
    return store.save(key, fields, author=author, summary=store.excerpt(text)).name
