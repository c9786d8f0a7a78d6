"""Store the links between snapshots and dictionaries, whichever came first."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from django.db import transaction

from crosslinks.dice import TypedWords
from crosslinks.models import Coverage, Dictionary, LinkSet, PackedWords, StoredLink, share_language
from lexicon.models import Entry
from lextypes.bulk import insert_rows
from lextypes.catalogue import catalogue_of
from lextypes.digests import digest_of
from lextypes.models import Part, Snapshot
from lextypes.parts import part_digest

_LINK_FIELDS = (
    *("part", "pos", "type", "pooled", "shared", "type_words"),
    *("closest", "proposed", "examples"),
)
_COUNTS = ("grammar_words", "shared", "by_pos", "by_type")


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
        typed, catalogue = Entry.objects.typed_words(snapshot), catalogue_of(snapshot)
        above = [sorted(catalogue.ancestors(name)) for name in sorted({name for _, name in typed})]
        sources = digest_of(*zip(*typed, strict=True), *above)
        words = cache(lambda: TypedWords(typed, catalogue.ancestors))
        for dictionary in missing:
            digest = part_digest(("links", dictionary.token, sources))
            if not _share(snapshot, dictionary, digest):
                _store(snapshot, dictionary, words(), digest)


@transaction.atomic
def _share(snapshot: Snapshot, dictionary: Dictionary, digest: str) -> bool:
    """Takes the links of a snapshot with the same words and types, if there is one."""
    # Locked, or pruning that snapshot could delete them meanwhile.
    part = Part.objects.select_for_update().filter(digest=digest).first()
    others = LinkSet.objects.filter(part__digest=digest).values("snapshot")
    covered = Coverage.objects.filter(snapshot__in=others, dictionary=dictionary)
    if part and (counts := covered.values(*_COUNTS).first()):
        _cover(snapshot, dictionary, counts, part)
        return True
    return False


def _store(snapshot: Snapshot, dictionary: Dictionary, words: TypedWords, digest: str) -> None:
    packs = PackedWords.objects.filter(pos__dictionary=dictionary).select_related("pos")
    ids = {pack.pos.name: pack.pk for pack in packs}
    found = words.compare((pack.pos.name, pack.words) for pack in packs)
    rows = [
        (
            *(ids[link.pos], link.type, link.pooled, link.shared, link.type_words),
            *(link.closest, link.proposed, "\n".join(link.examples)),
        )
        for link in found.overlaps
    ]
    by_type = {
        name: [found.shared_by_type.get(name, 0), size] for name, size in words.sizes().items()
    }
    counts = dict(
        zip(_COUNTS, (len(words), found.shared, found.shared_by_pos, by_type), strict=True)
    )
    with transaction.atomic():
        part, is_new = Part.objects.select_for_update().get_or_create(digest=digest)
        if is_new:
            insert_rows(StoredLink, _LINK_FIELDS, ((part.pk, *row) for row in rows))
        _cover(snapshot, dictionary, counts, part)


def _cover(
    snapshot: Snapshot, dictionary: Dictionary, counts: Mapping[str, Any], part: Part
) -> None:
    # An import and `dictionary add` may reach the same pair at once.
    if Coverage.objects.get_or_create(counts, snapshot=snapshot, dictionary=dictionary)[1]:
        LinkSet.objects.create(snapshot=snapshot, dictionary=dictionary, part=part)
