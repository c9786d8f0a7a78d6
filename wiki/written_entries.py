"""Compares a pending change with what the entry's TDL says."""

from lexicon.editing.rewriting import NewValues, written_orthography
from lexicon.editing.semantics import has_semantics
from lexicon.models import Entry
from lextypes.expansion import declaration_of
from lextypes.models import Snapshot


def orthography_of(snapshot: Snapshot, entry: Entry) -> tuple[str, ...]:
    written = written_orthography(declaration_of(entry).statements, snapshot.settings.orth_path)
    return tuple(" ".join(written or [entry.word]).split())


def has_values(snapshot: Snapshot, entry: Entry, new: NewValues) -> bool:
    """Whether the entry is already as the values would make it."""
    return (
        set(new.supertypes or entry.supertypes) == set(entry.supertypes)
        and new.orthography in ((), orthography_of(snapshot, entry))
        and has_semantics(declaration_of(entry).statements[0], snapshot.settings, new.semantics)
    )
