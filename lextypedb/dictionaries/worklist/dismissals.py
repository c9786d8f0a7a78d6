"""Words that an editor does not want in the lexicon. They are wiki documents, and so backed up."""

from collections.abc import Iterable

from django.db import transaction

from lextypedb.runtime.scope import Scope
from wiki import store
from wiki.entry_changes import Action, pending_changes
from wiki.models import Document

KIND = "dismissed-word"


def dismissed_words(scope: Scope) -> list[str]:
    """The latest first."""
    documents = Document.objects.of(scope.name, KIND).filter(fields__has_key="dismissed")
    return list(documents.order_by("-changed", "-id").values_list("name", flat=True))


def set_dismissed(scope: Scope, words: Iterable[str], dismissed: bool, author: str) -> None:
    with transaction.atomic():
        for word in words:
            key = store.Key(scope.name, KIND, word)
            store.save(key, {"dismissed": dismissed or None}, author=author)


def settled_words(scope: Scope) -> set[str]:
    """Those that have left the worklist: dismissed, or added by a pending change."""
    pending = pending_changes(scope, lambda document: document.fields.get("action") == Action.ADD)
    return {*dismissed_words(scope), *(change.word for change in pending)}
