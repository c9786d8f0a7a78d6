"""Notes on names that the grammar no longer has."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError, NotFoundError
from lextypes.models import Kind
from wiki import store
from wiki.contrasts import CONTRAST, contrast_key, other_type, pair_in
from wiki.features import features_among
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import GrammarScope, Subject, documents_about, find_subjects, target_of


@dataclass(frozen=True, slots=True)
class Orphan:
    target: Target
    documents: Sequence[Document]


def orphans(scope: GrammarScope, only: Target | None = None) -> list[Orphan]:
    """The names that have notes but are not in the snapshot, in alphabetical order."""
    about = documents_about(scope.name, None if only is None else [only])
    present = features_among(scope.snapshot, about).union(find_subjects(scope.snapshot, about))
    return [
        Orphan(target, written)
        for target in sorted(about.keys() - present)
        if (written := [document for document in about[target] if not document.is_empty])
    ]


def find_orphan(scope: GrammarScope, target: Target) -> Orphan:
    if found := orphans(scope, target):
        return found[0]
    raise NotFoundError(_("No notes on “%(name)s” are orphans.") % {"name": target.name})


def adopt(scope: GrammarScope, orphan: Orphan, heir: Subject | Target, *, author: str) -> None:
    """Move all the notes, with their history, or else none of them."""
    old, new = orphan.target, target_of(heir)
    summary = _("Moved from %(name)s") % {"name": old.name}
    with transaction.atomic():
        for document in orphan.documents:
            key = store.key_of(document)
            if document.kind == old.kind:
                to = store.Key(scope.name, new.kind, new.name)
                store.move(key, to, author=author, summary=summary)
            elif document.kind != CONTRAST:
                about = [str(new) if each == str(old) else each for each in document.fields[ABOUT]]
                store.save(key, {ABOUT: about}, author=author, summary=summary)
            elif new.kind != Kind.TYPE:
                raise LextypedbError(_("A note on telling types apart can only move to a type."))
            elif (other := other_type(document, old.name)) != new.name:
                # Where the two types have become one, the note stays an orphan.
                to = contrast_key(scope.name, new.name, other)
                store.move(key, to, author=author, summary=summary, stamp=pair_in(to))


def discard(orphan: Orphan, *, author: str) -> None:
    with transaction.atomic():
        for document in orphan.documents:
            store.clear(document, author=author, summary=_("Discarded as an orphan"))
