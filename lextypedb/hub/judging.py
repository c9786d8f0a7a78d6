"""Giving and withdrawing the verdict on a link."""

from itertools import count

from django.utils.translation import gettext as _

from crosslinks.queries.link_detail import find_pair
from crosslinks.verdicts import LinkKey
from lextypedb.hub.verdicts import DECISIONS, KIND, key_in, verdict_documents
from lextypedb.web.scope import Scope
from lextypes.errors import QueryError
from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.subjects import digest


def verdict_document(scope: Scope, key: LinkKey) -> Document:
    """The document of a link; an unsaved one at revision 0 if nobody has judged it."""
    if own := [each for each in verdict_documents(scope, key.type) if key_in(each) == key]:
        return max(own, key=lambda document: document.changed)
    # A document keeps its name when it moves to another type, so the first name may be taken.
    names = (digest(key.type, key.dictionary, key.pos, attempt) for attempt in count())
    documents = (store.load(store.Key(scope.name, KIND, name)) for name in names)
    return next(each for each in documents if key_in(each) == key or not key_in(each).pos)


def record_verdict(
    scope: Scope, key: LinkKey, decision: str, note: str, author: str, base_revision: int | None
) -> Document:
    """Confirm or reject a link, which need not have been found; an empty decision withdraws."""
    if decision not in (*DECISIONS, ""):
        raise QueryError(_("A verdict is “confirmed”, “rejected”, or empty to withdraw it."))
    find_pair(scope.snapshot, key)
    return store.save(
        store.key_of(verdict_document(scope, key)),
        {"decision": decision or None, "note": note.strip() or None},
        author=author,
        base_revision=base_revision,
        stamp={ABOUT: [f"type:{key.type}"], "dictionary": key.dictionary, "pos": key.pos},
    )
