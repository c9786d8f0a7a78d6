"""Whether a word that the lexicon lacks is only another spelling of one that it has."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher

from django.db.models import Q

from crosslinks.evidence.proposals import FEWEST_WORDS
from crosslinks.kana import is_kana, reading_key
from crosslinks.models import Dictionary, Headword
from crosslinks.queries.assessment import assessment_of
from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_word, is_unspaced

_KEYS_AT_ONCE = 5_000
_SIMILAR = 0.8
_SEPARATORS = re.compile(r"[-\s・]")
_KANA = re.compile("[ぁ-ー]")


def other_spellings(snapshot: Snapshot, words: Collection[str]) -> dict[str, list[Entry]]:
    """For each word that has any, the entries that spell it otherwise, the commonest first."""
    known, keys = _known_keys(snapshot), list({fold_word(word) for word in words})
    dictionaries = Dictionary.objects.of_language(snapshot)
    own = _headwords(dictionaries, "key", keys)
    readings = {row.reading_key for rows in own.values() for row in rows if row.reading_key}
    homophones = _headwords(dictionaries, "reading_key", readings)
    # By key: the other keys, each with the dictionary's part of speech in which the two are one.
    found: dict[str, dict[str, set[tuple[str, str]]]] = defaultdict(lambda: defaultdict(set))
    for key, outline in zip(keys, _outlines(keys), strict=True):
        for other in {outline, *_by_outline(snapshot).get(outline, ())} & known:
            found[key][other] = set()
        tells = {row.pos.dictionary_id for row in own.get(key, ()) if row.gloss or row.lemma}
        for row in own.get(key, ()):
            alike = [
                each for each in homophones.get(row.reading_key, ()) if each.pos_id == row.pos_id
            ]
            for other in _same_words(row, alike, can_tell=bool(tells)) & known:
                found[key][other].add((row.pos.dictionary.name, row.pos.name))
    for key, other in _synonyms_spelled_alike(snapshot, dictionaries, own):
        found[key].setdefault(other, set())
    return _entries(snapshot, {word: found[fold_word(word)] for word in words})


def _same_words(row: Headword, alike: Sequence[Headword], can_tell: bool) -> set[str]:
    """Of the words with a headword's reading and class, the keys of those that are that word.

    A dictionary says so by giving them one lemma or one gloss. Where none has either for the word,
    only the kana of a long enough word, or the same kanji with other kana, count.
    """
    same = {
        other.key
        for other in alike
        if (row.lemma and other.lemma == row.lemma) or (row.gloss and other.gloss == row.gloss)
    }
    if is_kana(row.key) and len({(o.lemma, o.gloss) for o in alike if not is_kana(o.key)}) > 1:
        # Kana that stand for several words are no spelling of one of them.
        return set()
    kanji = _KANA.sub("", row.key)
    same |= {other.key for other in alike if kanji and _KANA.sub("", other.key) == kanji}
    if not can_tell and row.traits and len(row.reading_key) >= 3:
        kin = [other.key for other in alike if other.traits == row.traits]
        if not is_kana(row.key):
            same |= set(filter(is_kana, kin))
        elif len(kin) == 2:
            same |= set(kin)
    return same


def _synonyms_spelled_alike(
    snapshot: Snapshot, dictionaries: Sequence[Dictionary], own: Mapping[str, Sequence[Headword]]
) -> list[tuple[str, str]]:
    """In a spaced script: `colour` and `color` have one definition, and nearly one spelling."""
    glosses = {
        key: {row.gloss for row in rows if row.gloss}
        for key, rows in own.items()
        if not is_unspaced(key)
    }
    near = {
        key: [
            other
            for other in _by_start(snapshot).get(key[:3], ())
            if abs(len(other) - len(key)) < 3
            and SequenceMatcher(None, key, other).ratio() >= _SIMILAR
        ]
        for key in glosses
        if glosses[key]
    }
    theirs = _headwords(dictionaries, "key", {other for each in near.values() for other in each})
    return [
        (key, other)
        for key in near
        for other in near[key]
        if any(row.gloss in glosses[key] for row in theirs.get(other, ()))
    ]


def _entries(
    snapshot: Snapshot, others: Mapping[str, Mapping[str, Collection[tuple[str, str]]]]
) -> dict[str, list[Entry]]:
    """Of the entries with those spellings, the ones whose type suits the part of speech."""
    assessment = assessment_of(snapshot)
    keys = sorted({key for own in others.values() for key in own})
    rows, by_key = Entry.objects.within(snapshot).filter(generic=False), defaultdict(list)
    for start in range(0, len(keys), _KEYS_AT_ONCE):
        for entry in rows.filter(key__in=keys[start : start + _KEYS_AT_ONCE]):
            by_key[entry.key].append(entry)

    def suits(entry: Entry, parts: Collection[tuple[str, str]]) -> bool:
        # The particle け shares its spelling with a noun, which says nothing of its type.
        return not parts or any(
            assessment.proposal(name, entry.type).pos == pos
            or (own.known >= FEWEST_WORDS and own.shared.get(pos, 0) > own.known / 2)
            for name, pos in parts
            for own in [assessment.of(name, entry.type)]
        )

    found = {
        word: [
            entry
            for key, parts in own.items()
            for entry in by_key[key]
            if key != fold_word(word) and suits(entry, parts)
        ]
        for word, own in others.items()
    }
    return {
        word: sorted(own, key=lambda entry: (-entry.tokens, is_kana(entry.key), entry.name))
        for word, own in found.items()
        if own
    }


def _headwords(
    dictionaries: Sequence[Dictionary], field: str, values: Collection[str]
) -> dict[str, list[Headword]]:
    parts = {pos.pk: pos for dictionary in dictionaries for pos in dictionary.parts.all()}
    listed, found = sorted(values), defaultdict(list)
    for start in range(0, len(listed) if parts else 0, _KEYS_AT_ONCE):
        for row in Headword.objects.filter(
            Q((f"{field}__in", listed[start : start + _KEYS_AT_ONCE]))
        ):
            if row.pos_id in parts:
                row.pos = parts[row.pos_id]
                found[getattr(row, field)].append(row)
    return found


def _outlines(keys: Sequence[str]) -> list[str]:
    """Each without what spellings often differ in: spaces, hyphens, a last ー, the kind of kana."""
    # As one text, a lexicon takes a tenth of the time, which its first suggestion waits for.
    joined = _SEPARATORS.sub("", reading_key("\0".join(key.replace("\0", "") for key in keys)))
    pairs = zip(keys, joined.split("\0"), strict=False)
    return [bare.removesuffix("ー") if len(bare) > 3 else key for key, bare in pairs]


@per_snapshot(keep=2)
def _known_keys(snapshot: Snapshot) -> frozenset[str]:
    rows = Entry.objects.within(snapshot).filter(generic=False).exclude(word="").exclude(type="")
    return frozenset(rows.values_list("key", flat=True))


@per_snapshot(keep=2)
def _by_outline(snapshot: Snapshot) -> dict[str, list[str]]:
    """Only the keys that are not their own outline."""
    keys, grouped = list(_known_keys(snapshot)), defaultdict(list)
    for key, outline in zip(keys, _outlines(keys), strict=True):
        if key != outline:
            grouped[outline].append(key)
    return dict(grouped)


@per_snapshot(keep=2)
def _by_start(snapshot: Snapshot) -> dict[str, list[str]]:
    grouped = defaultdict(list)
    for key in _known_keys(snapshot):
        grouped[key[:3]].append(key)
    return dict(grouped)
