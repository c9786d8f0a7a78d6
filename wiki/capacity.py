"""Limits on how much the wiki holds, which bound the pages that show or list its documents."""

import json
from collections.abc import Iterable

from django.db.models import Count, QuerySet, Sum, TextField
from django.db.models.functions import Cast, Length
from django.utils.translation import gettext as _

from lextypes.errors import LimitError
from wiki.fields import ABOUT, BASIS, prose_of
from wiki.markup_budget import TEXT_STEPS
from wiki.merging import Fields, changed_fields
from wiki.models import Document, Relation

DOCUMENT_BYTES = 1_000_000
KIND_BYTES = 50_000_000
"""All of a grammar's documents of one kind, as the database's JSON."""
THREAD_BYTES, THREAD_DOCUMENTS = 5_000_000, 1_000
"""The comments, or the TODOs, about one name."""

_THREAD_KINDS = ("comment", "todo")
# A text of this length cannot come near the limit on Markdown, and needs no trial.
_ALWAYS_SIMPLE = 200


def check_change(document: Document, fields: Fields) -> None:
    """Raises LimitError if the document may not have these fields. It may always shrink."""
    changed = {key: fields[key] for key in changed_fields(document.fields, fields) if key in fields}
    _check_markup(text for text in prose_of(changed) if len(text) > _ALWAYS_SIMPLE)
    size = size_of(fields)
    growth = size - size_of(document.fields)
    if growth <= 0:
        return
    if size > DOCUMENT_BYTES:
        message = _("The fields of one page may have at most %(limit)s MB together.")
        raise LimitError(message % {"limit": DOCUMENT_BYTES // 1_000_000})
    check_kind(document.grammar_id, document.kind, growth)
    if document.kind in _THREAD_KINDS:
        _check_thread(document, fields.get(ABOUT, ()), growth)


def check_kind(grammar: str, kind: str, growth: int) -> None:
    """Raises LimitError if the documents of this kind have no room for so many more bytes."""
    if _totals(Document.objects.of(grammar, kind))[1] + growth > KIND_BYTES:
        message = _("A grammar’s wiki holds at most %(limit)s MB of this kind. Remove some first.")
        raise LimitError(message % {"limit": KIND_BYTES // 1_000_000})


def size_of(fields: Fields) -> int:
    written = {key: value for key, value in fields.items() if key != BASIS}
    return len(json.dumps(written, ensure_ascii=False).encode())


def _check_markup(texts: Iterable[str]) -> None:
    if texts := list(texts):
        from wiki.markup import fit_budget

        if not fit_budget(texts):
            message = _(
                "This Markdown is past the limit of %(limit)s steps or one second to render. "
                "Make its tables smaller, or divide it."
            )
            raise LimitError(message % {"limit": f"{TEXT_STEPS:,}"})


def _check_thread(document: Document, about: Iterable[str], growth: int) -> None:
    thread = Document.objects.of(document.grammar_id, document.kind).filter(
        references__relation=Relation.ABOUT, references__target__in=about
    )
    count, size = _totals(thread)
    if count + (not document.revision) > THREAD_DOCUMENTS or size + growth > THREAD_BYTES:
        message = _("A page holds at most %(count)s of these, and %(size)s MB. Remove some first.")
        raise LimitError(
            message % {"count": f"{THREAD_DOCUMENTS:,}", "size": THREAD_BYTES // 1_000_000}
        )


def _totals(documents: QuerySet[Document]) -> tuple[int, int]:
    """How many there are, and their size."""
    totals = documents.aggregate(
        count=Count("pk"), size=Sum(Length(Cast("fields", TextField())), default=0)
    )
    return totals["count"], totals["size"]
