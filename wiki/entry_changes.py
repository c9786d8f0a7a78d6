"""Changes to the lexicon that editors have made and the grammar's files do not have yet.

There is one document for each entry's name. It holds only what is to change, so that whatever else
happens to the entry in the grammar meanwhile stands.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TYPE_CHECKING

from django.db import models, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from lexicon.models import Entry
from lextypes.catalogue import catalogue_of
from lextypes.models import Kind, Snapshot
from lextypes.prepared import prepared
from lextypes.spelling import fold_word, join_word
from wiki import store
from wiki.merging import Clash, ConflictError, Fields
from wiki.models import Document, Revision
from wiki.references import Target
from wiki.subjects import GrammarScope, find_subjects

if TYPE_CHECKING:
    from lexicon.editing.rewriting import NewValues

ENTRY_CHANGE = "entry-change"
_IMPORTER = "lextypedb"


class Action(models.TextChoices):
    ADD = "add", gettext_lazy("New entry")
    CHANGE = "change", gettext_lazy("Changed entry")
    REMOVE = "remove", gettext_lazy("Removed entry")


@dataclass(frozen=True, slots=True)
class EntryChange:
    name: str
    action: str
    new: "NewValues"
    old_types: tuple[str, ...]
    old_word: str
    tdl: str
    """The entry as it would be; empty for a removal."""
    constraints: str
    """Of a new entry: the part of its TDL that was typed as such."""
    note: str
    author: str
    changed: datetime
    revision: int
    entry: Entry | None
    """The snapshot's entry of this name."""
    is_open: bool
    obstacle: str
    """Why an open change no longer fits the grammar."""

    @property
    def supertypes(self) -> tuple[str, ...]:
        return self.new.supertypes or self.old_types

    @property
    def word(self) -> str:
        return join_word(self.new.orthography) or self.old_word

    @property
    def label(self) -> str:
        return str(Action(self.action).label)


def _key(grammar: str, name: str) -> store.Key:
    return store.Key(grammar, ENTRY_CHANGE, name)


def change_revision(grammar: str, name: str) -> int:
    return store.load(_key(grammar, name)).revision


def all_changes(scope: GrammarScope) -> list[EntryChange]:
    """Open and closed, the latest first."""
    return _changes(scope.snapshot, _documents(scope.name))


def pending_changes(
    scope: GrammarScope, wanted: Callable[[Document], bool] = lambda document: True
) -> list[EntryChange]:
    """The open changes that `wanted` accepts, the latest first."""
    documents = filter(wanted, _unclosed(scope.name))
    return [change for change in _changes(scope.snapshot, documents) if change.is_open]


def pending_change(scope: GrammarScope, name: str) -> EntryChange | None:
    changes = _changes(scope.snapshot, _of_entry(scope.name, name))
    return next((change for change in changes if change.is_open), None)


def changes_of_word(scope: GrammarScope, word: str) -> list[EntryChange]:
    """The open changes that give the word an entry, take one from it, or retype one."""
    key = fold_word(join_word(word.split()))

    def spells(document: Document) -> bool:
        words = join_word(document.fields.get("orthography", ())), document.fields.get("old_word")
        return any(fold_word(each) == key for each in words if each)

    return pending_changes(scope, spells)


def changes_of_type(scope: GrammarScope, name: str) -> list[EntryChange]:
    def concerns(document: Document) -> bool:
        return any(name in document.fields.get(key, ()) for key in ("supertypes", "old_types"))

    return pending_changes(scope, concerns)


def save_change(
    grammar: str, name: str, fields: Fields, *, author: str, base_revision: int, summary: str
) -> None:
    """Replaces any earlier change to the entry. Empty `fields` withdraw that change."""
    key = _key(grammar, name)
    with transaction.atomic():
        # The fields were checked together, so they are never merged with somebody else's.
        current = store.load_locked(key)
        if current.revision != base_revision:
            clash = Clash("tdl", None, current.fields.get("tdl"), fields.get("tdl"))
            raise ConflictError([clash], current.revision, current.author)
        changes = {field: fields.get(field) or None for field in {*current.fields, *fields}}
        store.save(key, changes, author=author, base_revision=base_revision, summary=summary)


def close_imported_changes(snapshot: Snapshot) -> None:
    """Closes the changes that a new snapshot contains, and reopens those that it has undone."""
    documents = list(_documents(snapshot.grammar_id))
    for document, change in zip(documents, _changes(snapshot, documents), strict=True):
        closed_in = document.fields.get("closed")
        if closed_in is None and not change.is_open:
            _set_closed(document, str(snapshot), f"Imported in {snapshot}")
        elif closed_in and _is_undone(change, closed_in, snapshot):
            _set_closed(document, None, f"Pending again in {snapshot}")


def _is_undone(change: EntryChange, closed_in: str, snapshot: Snapshot) -> bool:
    """Whether a closed change is wanted again, because the entry is back as it was before it.

    An entry can be missing from any number of imports by accident, as while its file is being
    edited, so a removal is never final. Other changes are once two imports in a row have had them.
    """
    entry = change.entry
    if change.action == Action.REMOVE:
        return entry is not None
    assert snapshot.number is not None
    if closed_in != f"{snapshot.grammar_id}@{snapshot.number - 1}":
        return False
    if entry is None or change.action == Action.ADD:
        return entry is None
    from wiki.written_entries import has_values

    is_as_before = (set(entry.supertypes), entry.word) == (set(change.old_types), change.old_word)
    return is_as_before and not has_values(snapshot, entry, change.new)


def _set_closed(document: Document, closed_in: str | None, summary: str) -> None:
    key = store.key_of(document)
    with transaction.atomic():
        # An editor may have put another change in its place just now.
        if store.load_locked(key).revision == document.revision:
            store.save(key, {"closed": closed_in}, author=_IMPORTER, summary=summary)


def _documents(grammar: str) -> models.QuerySet[Document]:
    return Document.objects.of(grammar, ENTRY_CHANGE).order_by("-changed", "-id")


@prepared
def _unclosed(grammar: str) -> models.QuerySet[Document]:
    return _documents(grammar).exclude(fields__has_key="closed")


@prepared
def _of_entry(grammar: str, name: str) -> models.QuerySet[Document]:
    return _documents(grammar).filter(name=name)


def _changes(snapshot: Snapshot, documents: Iterable[Document]) -> list[EntryChange]:
    by_target = {Target(document.name, Kind.ENTRY): document for document in documents}
    if not by_target:
        return []
    # These load the TDL parser, which the lookup of a word with no change must not wait for.
    from lexicon.editing.rewriting import NewValues
    from wiki.written_entries import has_values

    entries = find_subjects(snapshot, by_target)
    authors = _editors(by_target.values())
    changes = []
    for target, document in by_target.items():
        fields, found = document.fields, entries.get(target)
        entry = found if isinstance(found, Entry) else None
        new = NewValues(
            tuple(fields.get("supertypes", ())),
            tuple(fields.get("orthography", ())),
            fields.get("semantics", {}),
        )
        if "closed" in fields:
            is_open = False
        elif fields["action"] == Action.REMOVE:
            is_open = entry is not None
        else:
            # A new entry has arrived once its name, type and spelling have.
            sought = replace(new, semantics={}) if fields["action"] == Action.ADD else new
            is_open = entry is None or not has_values(snapshot, entry, sought)
        change = EntryChange(
            name=document.name,
            action=fields["action"],
            new=new,
            old_types=tuple(fields.get("old_types", ())),
            old_word=fields.get("old_word", ""),
            tdl=fields.get("tdl", ""),
            constraints=fields.get("constraints", ""),
            note=fields.get("note", ""),
            author=authors.get(document.pk, document.author),
            changed=document.changed,
            revision=document.revision,
            entry=entry,
            is_open=is_open,
            obstacle=_obstacle(snapshot, entry, fields) if is_open else "",
        )
        changes.append(change)
    return changes


def _editors(documents: Iterable[Document]) -> dict[int, str]:
    """For each document whose last revision is an import's, the person who edited it before."""
    touched = [document for document in documents if document.author == _IMPORTER]
    if not touched:
        return {}
    rows = Revision.objects.filter(
        document__grammar=touched[0].grammar_id,
        document__kind=ENTRY_CHANGE,
        document__author=_IMPORTER,
    ).exclude(author=_IMPORTER)
    return dict(rows.order_by("number").values_list("document", "author"))


def _obstacle(snapshot: Snapshot, entry: Entry | None, fields: Fields) -> str:
    if fields["action"] == Action.ADD and entry:
        return _("The grammar now has another entry of this name.")
    if fields["action"] != Action.ADD and not entry:
        return _("The grammar no longer has this entry.")
    for name in fields.get("supertypes", ()):
        if name not in catalogue_of(snapshot).parents:
            return _("The grammar no longer has the type %(name)s.") % {"name": name}
    return ""
