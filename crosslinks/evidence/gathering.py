"""Gathering what a stored dictionary says about the types of a snapshot."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from crosslinks.citation import cited_forms, conventions_of
from crosslinks.dice import TypedWords
from crosslinks.evidence.records import DictionaryEvidence, Side, TextEvidence, TypeEvidence
from crosslinks.evidence.running_text import GoldSentence, count_tags, pooled_text
from crosslinks.evidence.tagger import MecabTagger, TaggerFiles, open_tagger, tagger_files
from crosslinks.models import Dictionary, PackedWords
from lexicon.models import Entry
from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot


def files_for_tagging(dictionary: Dictionary) -> TaggerFiles | None:
    if dictionary.format == "table":
        return None
    parts = set(dictionary.parts.values_list("name", flat=True))
    return tagger_files(dictionary.source, dictionary.format, parts)


def tagger_of(dictionary: Dictionary) -> MecabTagger | None:
    files = files_for_tagging(dictionary)
    return open_tagger(files) if files else None


def gather_evidence(
    snapshot: Snapshot, dictionary: Dictionary, sentences: Callable[[], Iterable[GoldSentence]]
) -> DictionaryEvidence:
    """`sentences` is called only if the dictionary can tag them."""
    catalogue = catalogue_of(snapshot)
    words = TypedWords(Entry.objects.typed_words(snapshot), catalogue.ancestors)
    packs = list(PackedWords.objects.filter(pos__dictionary=dictionary).select_related("pos"))
    found = words.compare((pack.pos.name, _with_cited_forms(pack)) for pack in packs)
    shared: dict[Side, dict[str, int]] = defaultdict(dict)
    for overlap in found.overlaps:
        shared[overlap.type, overlap.pooled][overlap.pos] = overlap.shared

    pos_words = {pack.pos.name: pack.pos.words for pack in packs}
    tagger, texts = tagger_of(dictionary), {}
    if tagger:
        texts = count_tags(sentences(), _types_of_used_entries(snapshot), tagger.words)
    sizes = words.sizes()
    types = {
        (name, False): TypeEvidence(
            sizes.get(name, 0),
            found.shared_by_type.get(name, 0),
            shared.get((name, False), {}),
            texts.get(name, TextEvidence()),
        )
        for name in sorted({*sizes, *texts})
    }
    for (name, pooled), counts in shared.items():
        if pooled:
            below = [types[n, False] for n in sorted(catalogue.descendants(name) & sizes.keys())]
            size = words.size_of(name, pooled)
            # Subtypes may share words, so their sums only give the share that is known.
            known = size * sum(each.known for each in below) // sum(each.words for each in below)
            text = pooled_text(each.text for each in below)
            types[name, True] = TypeEvidence(size, max(known, *counts.values()), counts, text)
    return DictionaryEvidence(types, pos_words, tagger.name if tagger and texts else "")


def _with_cited_forms(pack: PackedWords) -> list[str]:
    listed, pos = pack.words, pack.pos.name
    if not conventions_of(pos):
        return listed
    return listed + [form for word in listed for form in cited_forms(word, pos)]


def _types_of_used_entries(snapshot: Snapshot) -> dict[str, list[str]]:
    types = defaultdict(list)
    used = Entry.objects.within(snapshot).filter(tokens__gt=0).exclude(type="")
    for name, own in used.values_list("name", "type"):
        types[name].append(own)
    return dict(types)
