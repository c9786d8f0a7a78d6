"""Verdicts on links, kept as wiki documents: so they have history and go into backups."""

from collections.abc import Iterable
from itertools import count

from django.utils.translation import gettext as _

from crosslinks.queries.link_detail import find_pair
from crosslinks.queries.links import TypeLink, links_of_type
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lextypedb.web.scope import Scope
from lextypes.errors import QueryError
from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import digest, documents_about

KIND = "verdict"
DECISIONS = ("confirmed", "rejected")


def key_in(document: Document) -> LinkKey:
    """The type is read from `about`, which follows it when its notes are moved to a new name."""
    fields = document.fields
    name = Target.parse(fields[ABOUT][0]).name if fields.get(ABOUT) else ""
    return LinkKey(name, fields.get("dictionary", ""), fields.get("pos", ""))


def all_verdicts(scope: Scope) -> Verdicts:
    return _verdicts(Document.objects.of(scope.name, KIND))


def verdicts_on(scope: Scope, name: str) -> Verdicts:
    return _verdicts(_about(scope, name))


def type_links(scope: Scope, name: str) -> list[TypeLink]:
    """A type's links to all dictionaries, by falling Dice."""
    return links_of_type(scope.snapshot, name, verdicts_on(scope, name))


def verdict_document(scope: Scope, key: LinkKey) -> Document:
    """The document of a link; an unsaved one at revision 0 if nobody has judged it."""
    if own := [document for document in _about(scope, key.type) if key_in(document) == key]:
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


def _about(scope: Scope, name: str) -> Iterable[Document]:
    target = Target(name, "type")
    return documents_about(scope.name, [target], [KIND]).get(target, [])


def _verdicts(documents: Iterable[Document]) -> Verdicts:
    return {
        key_in(document): Verdict(document.fields["decision"], document.fields.get("note", ""))
        for document in sorted(documents, key=lambda document: document.changed)
        if document.fields.get("decision") in DECISIONS
    }
