"""Words that an editor does not want in the lexicon. They are wiki documents, and so backed up."""

import time
from collections.abc import Iterable, Sequence

from django.db import transaction

from lextypedb.dictionaries.worklist.gaps import Gap
from lextypedb.reference.running.morphology import paradigm_of
from lextypedb.runtime.scope import Scope
from lextypes.limits import QUERY_SECONDS
from lextypes.spelling import fold_word
from parsing.morphology.lexemes import Lexeme
from wiki import store
from wiki.entry_changes import Action, EntryChange, pending_changes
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


def without_settled(scope: Scope, gaps: Sequence[Gap]) -> list[Gap]:
    """A tagger cannot give the lemma of a word that it lacks, so a gap may be a pending form."""
    settled = settled_words(scope)
    left = [gap for gap in gaps if gap.word not in settled]
    forms = _pending_forms(scope) if left else set()
    return [gap for gap in left if fold_word(gap.word) not in forms]


def settled_words(scope: Scope) -> set[str]:
    """Those that have left the worklist: dismissed, or added by a pending change."""
    return {*dismissed_words(scope), *(change.word for change in _new_entries(scope))}


def _new_entries(scope: Scope) -> list[EntryChange]:
    return pending_changes(scope, lambda document: document.fields.get("action") == Action.ADD)


def _pending_forms(scope: Scope) -> set[str]:
    """What the grammar's rules make of the new entries, the latest first while time lasts."""
    forms: set[str] = set()
    deadline = time.thread_time() + QUERY_SECONDS
    for change in _new_entries(scope):
        if change.tdl and time.thread_time() < deadline:
            entry = Lexeme(change.name, "".join(change.supertypes[:1]), change.word, (change.tdl,))
            made = paradigm_of(scope.snapshot, entry).inflections
            forms.update(fold_word(each.form) for each in made if each.rules)
    return forms
