"""How the dictionaries class every word of a lexicon."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crosslinks.models import Dictionary, Headword, PartOfSpeech
from lexicon.models import Entry
from lextypes.models import Snapshot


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
    return classes_of(Entry.objects.within(snapshot).values("key"), dictionaries)


def classes_of(keys: Iterable[object], dictionaries: Sequence[Dictionary]) -> Mapping[str, Classes]:
    """The same for the given folded words, which may be a subquery."""
    if not dictionaries:
        return {}
    known = PartOfSpeech.objects.filter(dictionary__in=dictionaries)
    labels = {
        pk: Label(*names) for pk, *names in known.values_list("pk", "dictionary__name", "name")
    }
    parts: dict[str, set[Label]] = defaultdict(set)
    traits: dict[str, set[Label]] = defaultdict(set)
    for key, pos, own in Headword.objects.filter(key__in=keys).values_list("key", "pos", "traits"):
        if label := labels.get(pos):
            parts[key].add(label)
            if own:
                traits[key].update(Label(label.dictionary, name) for name in own.split("\n"))
    return {
        key: Classes(frozenset(own), frozenset(traits.get(key, ()))) for key, own in parts.items()
    }
