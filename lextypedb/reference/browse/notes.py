"""All that people wrote about one name, read once for the several sections of its page."""

from collections.abc import Sequence

from lextypedb.runtime.scope import Scope
from wiki.models import Document
from wiki.subjects import Subject, documents_about, target_of


def notes_on(scope: Scope, subject: Subject) -> Sequence[Document]:
    """Returns the documents about the subject, cached on that row for the request."""
    if "_notes" not in vars(subject):
        target = target_of(subject)
        vars(subject)["_notes"] = documents_about(scope.name, [target]).get(target, ())
    notes: Sequence[Document] = vars(subject)["_notes"]
    return notes
