"""What the dictionaries say about given words."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Q, QuerySet

from crosslinks.citation import cited_forms, listed_forms
from crosslinks.models import Headword, share_language
from lextypes.models import Snapshot
from lextypes.prepared import prepared
from lextypes.spelling import fold_word


@dataclass(frozen=True, slots=True)
class WordClass:
    """A word under one part of speech of one dictionary."""

    dictionary: str
    pos: str
    word: str
    readings: Sequence[str]
    gloss: str
    credit: str
    licence: str


@dataclass(frozen=True, slots=True)
class Found:
    """One stored headword."""

    dictionary: str
    pos: str
    word: str
    key: str
    reading: str
    reading_key: str
    gloss: str
    credit: str
    licence: str


def dictionaries_of_word(snapshot: Snapshot, word: str) -> list[WordClass]:
    """The parts of speech of a spelling, whatever its case and width, in one query."""
    classes = merge_readings(find_headwords(snapshot, [fold_word(word)]))
    # Where a dictionary has both `Bank` and `bank` as nouns, the spelling asked for speaks.
    ranked = sorted(classes, key=lambda found: found.word == word)
    distinct = {(found.dictionary, found.pos): found for found in ranked}
    return [distinct[key] for key in sorted(distinct)]


def find_headwords(
    snapshot: Snapshot, keys: Collection[str] = (), readings: Collection[str] = ()
) -> list[Found]:
    """The headwords with any of the folded spellings or readings.

    One that is cited by another convention, as Juman's 綺麗だ is, comes under the key asked for.
    """
    keys, readings = set(keys), set(readings)
    listed = {form for key in keys for form in listed_forms(key)}
    headwords = []
    for found in _found(snapshot, keys | listed, readings):
        if found.key in keys or found.reading_key in readings:
            headwords.append(found)
        cited = keys.intersection(cited_forms(found.key, found.pos))
        headwords += [replace(found, key=key) for key in cited]
    return headwords


def merge_readings(headwords: Sequence[Found]) -> list[WordClass]:
    """One class for each word, dictionary and part of speech, in that order."""
    groups: dict[tuple[str, str, str], list[Found]] = {}
    for found in sorted(headwords, key=lambda found: found.reading):
        groups.setdefault((found.word, found.dictionary, found.pos), []).append(found)
    return [
        WordClass(
            dictionary,
            pos,
            word,
            [found.reading for found in group if found.reading],
            " / ".join(dict.fromkeys(found.gloss for found in group if found.gloss)),
            group[0].credit,
            group[0].licence,
        )
        for (word, dictionary, pos), group in sorted(groups.items())
    ]


def _found(snapshot: Snapshot, keys: Collection[str], readings: Collection[str]) -> Iterator[Found]:
    # Dictionaries are sifted here: given the choice, a planner may start from them and then read
    # every headword of each.
    for is_published, language, *fields in _headwords(keys, readings):
        if is_published and share_language(language, snapshot.language):
            yield Found(*fields)


@prepared
def _headwords(keys: Collection[str], readings: Collection[str]) -> QuerySet[Headword, Any]:
    return Headword.objects.filter(Q(key__in=keys) | Q(reading_key__in=readings)).values_list(
        *("pos__dictionary__is_published", "pos__dictionary__language", "pos__dictionary__name"),
        *("pos__name", "word", "key", "reading", "reading_key", "gloss"),
        *("pos__dictionary__credit", "pos__dictionary__licence"),
    )
