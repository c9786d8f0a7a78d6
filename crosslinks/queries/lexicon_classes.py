"""How the dictionaries class every word of a lexicon."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from django.db.models import QuerySet

from crosslinks.citation import cited_forms, conventions_of, listed_forms
from crosslinks.models import Dictionary, Headword, PartOfSpeech
from lexicon.models import Entry
from lextypes.models import Snapshot

_Row = tuple[str, int, str]
"""A key, the id of a part of speech, and traits."""


class Label(NamedTuple):
    """A part of speech or a trait, in one dictionary."""

    dictionary: str
    name: str


@dataclass(frozen=True, slots=True)
class Classes:
    parts: frozenset[Label] = frozenset()
    traits: frozenset[Label] = frozenset()


def classes_of_lexicon(
    snapshot: Snapshot, dictionaries: Sequence[Dictionary]
) -> Mapping[str, Classes]:
    """By folded word, for the words that any of the dictionaries has."""
    keys = Entry.objects.within(snapshot).values("key")
    return _classes(
        keys, _cited(dictionaries, set(keys.values_list("key", flat=True))), dictionaries
    )


def classes_of(keys: Iterable[object], dictionaries: Sequence[Dictionary]) -> Mapping[str, Classes]:
    """The same for the given folded words. Of a subquery, only exact spellings are found."""
    if isinstance(keys, QuerySet):
        return _classes(keys, (), dictionaries)
    words = set(map(str, keys))
    listed = Headword.objects.filter(
        key__in={form for word in words for form in listed_forms(word)}
    )
    return _classes(words, _with_cited_keys(listed, words), dictionaries)


def _cited(dictionaries: Sequence[Dictionary], words: set[str]) -> Iterator[_Row]:
    parts = PartOfSpeech.objects.filter(dictionary__in=dictionaries).values_list("pk", "name")
    if chosen := [pk for pk, name in parts if conventions_of(name)]:
        yield from _with_cited_keys(Headword.objects.filter(pos__in=chosen), words)


def _with_cited_keys(headwords: QuerySet[Headword], words: set[str]) -> Iterator[_Row]:
    for key, pos, name, traits in headwords.values_list("key", "pos", "pos__name", "traits"):
        yield from ((word, pos, traits) for word in cited_forms(key, name) if word in words)


def _classes(
    keys: Iterable[object], cited: Iterable[_Row], dictionaries: Sequence[Dictionary]
) -> Mapping[str, Classes]:
    if not dictionaries:
        return {}
    known = PartOfSpeech.objects.filter(dictionary__in=dictionaries)
    labels = {
        pk: Label(*names) for pk, *names in known.values_list("pk", "dictionary__name", "name")
    }
    parts: dict[str, set[Label]] = defaultdict(set)
    traits: dict[str, set[Label]] = defaultdict(set)
    spelled = Headword.objects.filter(key__in=keys).values_list("key", "pos", "traits")
    for key, pos, own in chain(spelled, cited):
        if label := labels.get(pos):
            parts[key].add(label)
            if own:
                traits[key].update(Label(label.dictionary, name) for name in own.split("\n"))
    return {
        key: Classes(frozenset(own), frozenset(traits.get(key, ()))) for key, own in parts.items()
    }
