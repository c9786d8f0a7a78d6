"""Versioned documents. Every change is one transaction that leaves one revision."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError, LimitError, NotFoundError
from lextypes.prepared import prepared
from wiki.capacity import check_change, check_kind, size_of
from wiki.fields import ABOUT, BASIS, checked, is_empty, prose_of, storable
from wiki.merging import ConflictError, Fields, changed_fields, merge
from wiki.models import Document, Reference, Relation, Revision
from wiki.references import Target, references_in
from wiki.subjects import KINDS, digest, targets_about

SUMMARY_CHARACTERS = 500
# PostgreSQL cannot index more than 2,700 bytes.
_NAME_BYTES = 2_000


@dataclass(frozen=True, slots=True)
class Key:
    grammar: str
    kind: str
    name: str


def key_of(document: Document) -> Key:
    return Key(document.grammar_id, document.kind, document.name)


def load(key: Key) -> Document:
    """The document; or, if nobody wrote it yet, an unsaved one with no fields at revision 0."""
    columns = _columns(key)
    found = _stored(key.grammar, key.kind, key.name)
    return found[0] if found else Document(**columns)


@prepared
def _stored(grammar: str, kind: str, name: str) -> QuerySet[Document]:
    return Document.objects.filter(grammar=grammar, kind=kind, name=name)


def load_locked(key: Key) -> Document:
    """As `load`, for a transaction that goes on to `save` the document, or else fails.

    PostgreSQL locks the row. On SQLite the transaction already holds the only write lock.
    """
    return Document.objects.select_for_update().get_or_create(**_columns(key))[0]


def unclaimed(key: Key, about: Target) -> Key:
    """The key; or a key derived from it, if its document has moved to another name's page."""
    while load(key).fields.get(ABOUT) not in (None, [str(about)]):
        key = replace(key, name=digest(key.name))
    return key


def save(
    key: Key,
    changes: Fields,
    *,
    author: str,
    summary: str = "",
    base_revision: int | None = None,
    defaults: Fields | None = None,
    stamp: Fields | None = None,
) -> Document:
    """Changes these fields and returns the document. A value of None removes its field.

    What others changed since `base_revision` stays, and where they changed the same field,
    ConflictError is raised. `defaults` are what absent fields stand for. The fields of `stamp` are
    written along with any change, and never clash. If nothing changes, no revision is made.
    """
    changes = {storable(field): checked(field, value) for field, value in changes.items()}
    with transaction.atomic():
        document = load_locked(key)
        base = document.fields if base_revision is None else fields_at(document, base_revision)
        merged = merge(changes, base, document.fields, defaults or {})
        if merged.clashes:
            raise ConflictError(merged.clashes, document.revision, document.author)
        if merged.fields != document.fields:
            fields = {**merged.fields, **(stamp or {})}
            check_change(document, fields)
            _record(document, fields, author, summary)
        elif not document.revision:
            document.delete()
    return document


def save_all(
    grammar: str, kind: str, wanted: Mapping[str, Fields], *, author: str, summary: str = ""
) -> None:
    """Like `save` for each name, but quick for thousands. The fields must not be Markdown."""
    wanted = {name: {k: checked(k, v) for k, v in each.items()} for name, each in wanted.items()}
    rows = Document.objects.filter(grammar=grammar, kind=kind)
    known = dict(rows.values_list("name", "fields"))
    growth = sum(size_of(each) - size_of(known.get(name, {})) for name, each in wanted.items())
    check_kind(grammar, kind, growth)
    fresh = [Document(**_columns(Key(grammar, kind, n))) for n in wanted if n not in known]
    revisions = [_advance(each, wanted[each.name], author, summary) for each in fresh]
    references = [reference for each in fresh for reference in references_of(each)]
    try:
        with transaction.atomic():
            Document.objects.bulk_create(fresh, batch_size=500)
            Revision.objects.bulk_create(revisions, batch_size=500)
            Reference.objects.bulk_create(references, batch_size=500)
        known |= {each.name: each.fields for each in fresh}
    except IntegrityError:
        pass  # Someone else has just made one of them, so they are all saved one by one.
    for name, fields in wanted.items():
        if known.get(name) != fields:
            with transaction.atomic():
                document = load_locked(Key(grammar, kind, name))
                if (merged := {**document.fields, **fields}) != document.fields:
                    _record(document, merged, author, summary)


def excerpt(text: str) -> str:
    """The beginning of a text, as the summary of a change for which nobody writes one."""
    line = " ".join(text.split())
    return line if len(line) <= 100 else f"{line[:99]}…"


def clear(
    document: Document, *, author: str, summary: str = "", base_revision: int | None = None
) -> Document:
    """Empties the document. Its history stays, so this can be reverted."""
    changes = dict.fromkeys(document.fields.keys() - {ABOUT, BASIS})
    summary = summary or _("Removed")
    base = document.revision if base_revision is None else base_revision
    return save(key_of(document), changes, author=author, summary=summary, base_revision=base)


def revert(key: Key, number: int, *, author: str, base_revision: int | None = None) -> Document:
    """Saves the fields of an earlier revision as a new one. Revision 0 has no fields."""
    with transaction.atomic():
        document = load_locked(key)
        old = fields_at(document, number)
        if old is None or not document.revision:
            raise NotFoundError(_("There is no revision %(number)s.") % {"number": number})
        summary = _("Reverted to revision %(number)s") % {"number": number}
        latest = document.revisions.get(number=document.revision)
        only_moved = number == latest.number - 1 and {ABOUT}.issuperset(latest.changed_fields)
        home = _origin(key, latest.moved_from)
        about = {ABOUT: old[ABOUT]} if only_moved and ABOUT in old else {}
        if only_moved and latest.moved_from and not load(home).revision:
            return move(key, home, author=author, summary=summary, stamp=about)
        base = document.fields if base_revision is None else fields_at(document, base_revision)
        # Going back to an older text does not take a document back to a name that is gone.
        fields = {*old, *(document.fields if base is None else base).keys() - {BASIS}} - {ABOUT}
        changes = {field: old.get(field) for field in fields} | about
        return save(key, changes, author=author, summary=summary, base_revision=base_revision)


def move(
    key: Key, to: Key, *, author: str, summary: str = "", stamp: Fields | None = None
) -> Document:
    """Moves the document to a new key, with its history, and returns it.

    If one is there already, it gains the fields, and the old one is emptied and keeps its history.
    Where both have a field, and differ in it, nothing moves.
    """
    with transaction.atomic():
        document, target = load_locked(key), load_locked(to)
        if not document.revision or key == to:
            raise NotFoundError(_("There is nothing to move from “%(name)s”.") % {"name": key.name})
        origin = key.name if key.kind == to.kind else f"{key.kind}:{key.name}"
        if not target.revision:
            target.delete()
            document.grammar_id, document.kind, document.name = to.grammar, to.kind, to.name
            _record(document, {**document.fields, **(stamp or {})}, author, summary, origin)
            return document
        shared = (document.fields.keys() & target.fields.keys()) - {ABOUT, BASIS}
        if both := shared.intersection(changed_fields(document.fields, target.fields)):
            raise LextypedbError(
                _("“%(name)s” has text of its own (%(fields)s). Join the two by hand, or clear it.")
                % {"name": to.name, "fields": ", ".join(sorted(both))}
            )
        _record(target, {**document.fields, **target.fields}, author, summary, origin)
        left = {field: value for field, value in document.fields.items() if field == ABOUT}
        _record(document, left, author, _("Moved to %(name)s") % {"name": to.name})
        return target


def fields_at(document: Document, number: int) -> Fields | None:
    """The fields at that revision; None if the document has no such revision."""
    if not 0 <= number <= document.revision:
        return None
    if number == 0:
        return {}
    fields: Fields = (
        document if number == document.revision else document.revisions.get(number=number)
    ).fields
    return fields


def _columns(key: Key) -> dict[str, Any]:
    if len(storable(key.name).encode()) > _NAME_BYTES:
        raise LimitError(_("A name may have at most %(limit)s bytes.") % {"limit": _NAME_BYTES})
    return {"grammar_id": key.grammar, "kind": key.kind, "name": key.name}


def _origin(key: Key, moved_from: str) -> Key:
    """The key that a document had before a move. `moved_from` has the kind if that changed."""
    kind, colon, name = moved_from.partition(":")
    if colon and {kind, key.kind}.issubset(KINDS):
        return Key(key.grammar, kind, name)
    return replace(key, name=moved_from)


def _advance(document: Document, fields: Fields, author: str, summary: str) -> Revision:
    line = " ".join(storable(summary).split())
    if len(line) > SUMMARY_CHARACTERS:
        raise LimitError(
            _("A summary may have at most %(limit)s characters.") % {"limit": SUMMARY_CHARACTERS}
        )
    changed = changed_fields(document.fields, fields)
    document.fields, document.is_empty = dict(fields), is_empty(fields)
    document.author, document.changed = author, timezone.now()
    if not document.revision:
        document.creator, document.created = author, document.changed
    document.revision += 1
    return Revision(
        document=document,
        number=document.revision,
        fields=document.fields,
        changed_fields=changed,
        author=author,
        created=document.changed,
        summary=line,
    )


def _record(
    document: Document, fields: Fields, author: str, summary: str, moved_from: str = ""
) -> None:
    revision = _advance(document, fields, author, summary)
    revision.moved_from = moved_from
    document.save()
    revision.save()
    document.references.all().delete()
    Reference.objects.bulk_create(references_of(document), batch_size=500)


def references_of(document: Document) -> list[Reference]:
    """Unsaved rows for all that the document now refers to."""
    targets = {(Relation.ABOUT.value, str(target)) for target in targets_about(document)}
    for text in prose_of(document.fields):
        targets |= references_in(text).by_relation
    return [
        Reference(document=document, relation=relation, target=target)
        for relation, target in sorted(targets)
    ]
