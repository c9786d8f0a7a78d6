"""Verdicts on links, kept as wiki documents: so they have history and go into backups."""

from collections.abc import Iterable

from crosslinks.queries.links import TypeLink, links_of_type
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lextypedb.runtime.scope import Scope
from lextypes.models import Kind
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import Subject, documents_about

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
    return _verdicts(verdict_documents(scope, name))


def type_links(scope: Scope, name: str) -> list[TypeLink]:
    """A type's links to all dictionaries, by falling Dice."""
    return links_of_type(scope.snapshot, name, verdicts_on(scope, name))


def links_key(scope: Scope, subject: Subject) -> dict[str, list[TypeLink]]:
    """The key `links` of a type's JSON. Other kinds of name have none."""
    return {"links": type_links(scope, subject.name)} if subject.kind == Kind.TYPE else {}


def verdict_documents(scope: Scope, name: str) -> Iterable[Document]:
    """Those on the links of one type, withdrawn or not."""
    target = Target(name, "type")
    return documents_about(scope.name, [target], [KIND]).get(target, [])


def _verdicts(documents: Iterable[Document]) -> Verdicts:
    return {
        key_in(document): Verdict(document.fields["decision"], document.fields.get("note", ""))
        for document in sorted(documents, key=lambda document: document.changed)
        if document.fields.get("decision") in DECISIONS
    }
