"""Store the links between snapshots and dictionaries, whichever came first."""

from collections.abc import Sequence

from django.db import transaction

from crosslinks.dice import TypedWords
from crosslinks.models import Coverage, Dictionary, Link, PackedWords, share_language
from lexicon.models import Entry
from lextypes.bulk import insert_rows
from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot

_LINK_FIELDS = (
    *("snapshot", "pos", "type", "pooled", "shared", "type_words"),
    *("closest", "proposed", "examples"),
)


def link_snapshot(snapshot: Snapshot) -> None:
    """Link a snapshot whose types and entries are stored to each dictionary not yet linked."""
    if dictionaries := Dictionary.objects.of_language(snapshot):
        _link(snapshot, dictionaries)


def link_dictionary(dictionary: Dictionary) -> None:
    """Link a dictionary to each published snapshot not yet linked, earlier ones too."""
    for snapshot in Snapshot.objects.published():
        if share_language(dictionary.language, snapshot.language):
            _link(snapshot, [dictionary])


def _link(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> None:
    done = set(Coverage.objects.filter(snapshot=snapshot).values_list("dictionary", flat=True))
    if missing := [dictionary for dictionary in dictionaries if dictionary.pk not in done]:
        words = TypedWords(Entry.objects.typed_words(snapshot), catalogue_of(snapshot).ancestors)
        for dictionary in missing:
            _store(snapshot, dictionary, words)


def _store(snapshot: Snapshot, dictionary: Dictionary, words: TypedWords) -> None:
    packs = PackedWords.objects.filter(pos__dictionary=dictionary).select_related("pos")
    ids = {pack.pos.name: pack.pk for pack in packs}
    found = words.compare((pack.pos.name, pack.words) for pack in packs)
    rows = [
        (
            *(snapshot.pk, ids[link.pos], link.type, link.pooled, link.shared, link.type_words),
            *(link.closest, link.proposed, "\n".join(link.examples)),
        )
        for link in found.overlaps
    ]
    by_type = {
        name: [found.shared_by_type.get(name, 0), size] for name, size in words.sizes().items()
    }
    with transaction.atomic():
        # An import and `dictionary add` may reach the same pair at once; the second stops here.
        _, is_new = Coverage.objects.get_or_create(
            snapshot=snapshot,
            dictionary=dictionary,
            defaults={
                "grammar_words": len(words),
                "shared": found.shared,
                "by_pos": found.shared_by_pos,
                "by_type": by_type,
            },
        )
        if is_new:
            insert_rows(Link, _LINK_FIELDS, rows)
