"""Entries whose lexical type no dictionary supports."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from math import prod

from crosslinks.models import Dictionary, DictionarySet
from crosslinks.pos_glossary import is_inflection_class
from crosslinks.queries.cross_lookup import Mapped, mapped_parts
from crosslinks.queries.lexicon_classes import Label, classes_of_lexicon
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot_and_key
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
    other_use: bool = False
    """Whether the word also has an entry that they bear out, so this may be a use they lack."""
    alike: int = 1
    """The entries of its type that they class in just this way. Many suggest a missing link."""


def disagreements(snapshot: Snapshot, verdicts: Verdicts, of_type: str = "") -> list[Disagreement]:
    """Entries whose word each dictionary that has it classes outside the type's mapping.

    A dictionary with no link from the type has no say. Likely mistakes come first.
    """
    fitting = DictionarySet.of(Dictionary.objects.of_language(snapshot))
    found = _disagreements(snapshot, fitting, frozenset(verdicts.items()))
    name = fold_name(of_type.strip())
    return [one for one in found if one.type == name] if name else found


@per_snapshot_and_key(keep=4, keys=1)
def _disagreements(
    snapshot: Snapshot, fitting: DictionarySet, verdicts: frozenset[tuple[LinkKey, Verdict]]
) -> list[Disagreement]:
    classes = classes_of_lexicon(snapshot, fitting.dictionaries)
    mapped = mapped_parts(snapshot, dict(verdicts), None)
    entries = Entry.objects.within(snapshot).filter(generic=False)
    doubted, borne_out = [], set()
    # By dictionary and type: the entries of which it speaks, and those that it classes otherwise.
    heard: Counter[tuple[str, str]] = Counter()
    denied: Counter[tuple[str, str]] = Counter()
    for name, word, key, own, count in entries.values_list("name", "word", "key", "type", "tokens"):
        said = _said(classes[key].parts, own, mapped) if key in classes else {}
        against = [d for d in said if set(said[d]).isdisjoint(mapped[d, own])]
        heard.update((dictionary, own) for dictionary in said)
        denied.update((dictionary, own) for dictionary in against)
        if len(against) < len(said):
            borne_out.add(key)
        elif said:
            doubted.append((name, word, key, own, count, said))
    alike = Counter((own, str(said)) for *_, own, _, said in doubted)
    found = [
        Disagreement(
            *(name, word, own, count, said, {d: sorted(mapped[d, own]) for d in said}),
            other_use=key in borne_out,
            alike=alike[own, str(said)],
        )
        for name, word, key, own, count, said in doubted
    ]

    def innocence(one: Disagreement) -> float:
        """Low where each of several dictionaries seldom contradicts the type, and nothing else
        explains it: not a second use, a group of such entries, or annotators who chose it."""
        rates = ((denied[d, one.type] + 1) / (heard[d, one.type] + 2) for d in one.found)
        return prod(rates) * one.alike * (10 if one.other_use else 1) * (1 + one.tokens)

    return sorted(found, key=lambda one: (innocence(one), one.entry, one.type))


def _said(parts: Collection[Label], own: str, mapped: Mapped) -> dict[str, list[str]]:
    """A word's parts of speech in the dictionaries that can speak of its type.

    An inflection class says nothing against a type that is mapped to a class of use.
    """
    said = defaultdict(list)
    for dictionary, name in sorted(parts):
        expected = mapped.get((dictionary, own))
        if expected and (name in expected or not is_inflection_class(name)):
            said[dictionary].append(name)
    return dict(said)
