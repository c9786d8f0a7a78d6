"""Giving and withdrawing the verdict on a link."""

from django.db import transaction
from django.utils.translation import gettext as _

from crosslinks.queries.link_detail import find_pair
from crosslinks.verdicts import LinkKey
from lextypedb.dictionaries.verdicts import DECISIONS, KIND, key_in, verdict_documents
from lextypedb.runtime.scope import Scope
from lextypes.errors import QueryError
from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import digest


def verdict_document(scope: Scope, key: LinkKey) -> Document:
    """The document of a link; an unsaved one at revision 0 if nobody has judged it."""
    if own := _documents(scope, key):
        return max(own, key=lambda document: ("decision" in document.fields, document.changed))
    first = store.Key(scope.name, KIND, digest(key.type, key.dictionary, key.pos, 0))
    return store.load(store.unclaimed(first, Target(key.type, "type")))


def _documents(scope: Scope, key: LinkKey) -> list[Document]:
    """There are several where the notes of another type were moved to this one."""
    return [each for each in verdict_documents(scope, key.type) if key_in(each) == key]


def record_verdict(
    scope: Scope, key: LinkKey, decision: str, note: str, author: str, base_revision: int | None
) -> Document:
    """Confirm or reject a link, which need not have been found; an empty decision withdraws."""
    if decision not in (*DECISIONS, ""):
        raise QueryError(_("A verdict is “confirmed”, “rejected”, or empty to withdraw it."))
    find_pair(scope.snapshot, key)
    with transaction.atomic():
        document = store.save(
            store.key_of(verdict_document(scope, key)),
            {"decision": decision or None, "note": note.strip() or None},
            author=author,
            base_revision=base_revision,
            stamp={ABOUT: [f"type:{key.type}"], "dictionary": key.dictionary, "pos": key.pos},
        )
        for other in _documents(scope, key):
            if other != document:
                store.save(store.key_of(other), {"decision": None}, author=author)
    return document
