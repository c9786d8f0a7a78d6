"""Entries whose lexical type no dictionary supports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from crosslinks.models import Dictionary
from crosslinks.queries.cross_lookup import mapped_parts
from crosslinks.queries.lexicon_classes import Label, classes_of_lexicon
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.spelling import fold_name


@dataclass(frozen=True, slots=True)
class Disagreement:
    entry: str
    word: str
    type: str
    tokens: int
    found: Mapping[str, Sequence[str]]
    """By dictionary, the word's parts of speech."""
    expected: Mapping[str, Sequence[str]]
    """By dictionary, those to which the type is mapped."""


def disagreements(snapshot: Snapshot, verdicts: Verdicts, of_type: str = "") -> list[Disagreement]:
    """Entries whose word each dictionary that has it classes outside the type's mapping.

    Those with the most dictionaries against them come first, and then the most frequent.
    """
    dictionaries = tuple(Dictionary.objects.of_language(snapshot))
    tokens = (snapshot.token, *(dictionary.token for dictionary in dictionaries))
    found = _disagreements(snapshot, dictionaries, frozenset(verdicts.items()), tokens)
    name = fold_name(of_type.strip())
    return [one for one in found if one.type == name] if name else found


@lru_cache(maxsize=4)
def _disagreements(
    snapshot: Snapshot,
    dictionaries: tuple[Dictionary, ...],
    verdicts: frozenset[tuple[LinkKey, Verdict]],
    tokens: tuple[str, ...],
) -> list[Disagreement]:
    classes = classes_of_lexicon(snapshot, dictionaries)
    mapped = mapped_parts(snapshot, dict(verdicts), None)
    entries = Entry.objects.within(snapshot).filter(generic=False)
    found = []
    for name, word, key, own, count in entries.values_list("name", "word", "key", "type", "tokens"):
        parts = classes[key].parts if key in classes else ()
        speaking = [label for label in parts if (label.dictionary, own) in mapped]
        if speaking and not any(label.name in mapped[label.dictionary, own] for label in speaking):
            said = _by_dictionary(speaking)
            expected = {dictionary: sorted(mapped[dictionary, own]) for dictionary in said}
            found.append(Disagreement(name, word, own, count, said, expected))
    return sorted(found, key=lambda one: (-len(one.found), -one.tokens, one.entry, one.type))


def _by_dictionary(labels: Sequence[Label]) -> dict[str, list[str]]:
    grouped: dict[str, list[str]] = {}
    for label in sorted(labels):
        grouped.setdefault(label.dictionary, []).append(label.name)
    return grouped
