"""Documents and docstrings as places that a list can name and link to."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.reference.history.kinds import kind_of
from lextypedb.runtime.scope import Scope
from lextypedb.web.scope import WebScope
from wiki.backlinks import Referrers
from wiki.features import features_among
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import find_subjects, targets_about

DOCSTRING = "docstring"


@dataclass(frozen=True, slots=True)
class Source:
    kind: str
    """Of the document, or `docstring`."""
    label: str
    title: str
    url: str
    """Empty where it has no page."""


def missing_names(scope: Scope, documents: list[Document]) -> set[Target]:
    """Returns the names that the documents are about and that the snapshot lacks."""
    catalogue = scope.catalogue
    unsure = {
        target
        for document in documents
        for target in targets_about(document)
        if not (target.kind == "type" and target.name in catalogue.parents)
        and catalogue.instances.get(target.name) != target.kind
    }
    present = features_among(scope.snapshot, unsure).union(find_subjects(scope.snapshot, unsure))
    return unsure - present


def source_of(scope: WebScope, document: Document, missing: set[Target]) -> Source:
    kind, about = kind_of(document), targets_about(document)
    if missing.intersection(about):
        url = "" if document.is_empty else scope.url("orphans")
    else:
        url = kind.url(scope, document) if kind.url and (about or not document.is_empty) else ""
    return Source(document.kind, str(kind.label), kind.title(document), url)


def history_url(scope: WebScope, document: Document) -> str:
    return scope.url("document-history", kind=document.kind, name=document.name)


def sources_of(
    scope: WebScope,
    referrers: Referrers,
    apart_from: Target | None = None,
    missing: set[Target] | None = None,
) -> list[Source]:
    """Returns the referring pages, once each. Pass `missing` to share it between calls."""
    documents = [each for each in referrers.documents if apart_from not in targets_about(each)]
    missing = missing_names(scope, documents) if missing is None else missing
    sources = [source_of(scope, document, missing) for document in documents]
    edited = {Target(each.name, each.kind) for each in documents if ABOUT not in each.fields}
    sources += [
        Source(DOCSTRING, _("Docstring"), target.name, scope.link(target.kind, target.name))
        for target in referrers.docstrings
        if target != apart_from and target not in edited
    ]
    return list(dict.fromkeys(sources))
