"""From one dictionary's part of speech to another's, through the lexical types."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from crosslinks.models import Headword, PackedWords, PartOfSpeech
from crosslinks.pos_glossary import is_inflection_class
from crosslinks.queries.links import SURENESS, Sureness, TypeLink, select_links
from crosslinks.verdicts import Verdicts
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

# A type carries an inflection class if it has this share of the grammar's words of that class.
_CARRIER_SHARE = 0.05
_SAMPLE_WORDS = 400


@dataclass(frozen=True, slots=True)
class Translation:
    dictionary: str
    pos: str
    share: float
    """Of the weight of all the routes into this dictionary."""
    types: Sequence[str]
    """The lexical types that are mapped to both, the weightiest first."""
    sureness: Sureness = "strong"
    """The best that the routes with half its weight have. A route is as sure as its weaker link."""
    inflection: str = ""
    """For an inflection class such as `v5k`, what the other dictionary calls that conjugation."""


@dataclass(frozen=True, slots=True)
class _Route:
    type: str
    weight: int
    sureness: Sureness


def translate_pos(snapshot: Snapshot, pos: PartOfSpeech, verdicts: Verdicts) -> list[Translation]:
    """By dictionary, best first. A type weighs as many words as it shares with its weaker side.

    Weak links are followed only into a dictionary that no surer route reaches.
    """
    carriers = _carriers(snapshot, pos, verdicts)
    routes: dict[str, dict[str, list[_Route]]] = defaultdict(lambda: defaultdict(list))
    for link in select_links(snapshot, verdicts, types=set(carriers), level="likeliest"):
        if link.dictionary != pos.dictionary.name:
            first = carriers[link.type]
            weight = max(1, min(link.shared + link.cited, first.weight))
            sureness = max(link.sureness, first.sureness, key=SURENESS.index)
            routes[link.dictionary][link.pos].append(_Route(link.type, weight, sureness))
    inflections = _inflections(pos) if is_inflection_class(pos.name) else {}
    found = [each for name in routes for each in _translations(name, routes[name], inflections)]
    return sorted(found, key=lambda found: (found.dictionary, -found.share, found.pos))


def _carriers(snapshot: Snapshot, pos: PartOfSpeech, verdicts: Verdicts) -> dict[str, _Route]:
    def select(level: Literal["likeliest", "all"]) -> list[TypeLink]:
        source = [pos.dictionary]
        return select_links(snapshot, verdicts, dictionaries=source, pos=pos.name, level=level)

    carriers = {k.type: _Route(k.type, k.shared + k.cited, k.sureness) for k in select("likeliest")}
    if is_inflection_class(pos.name):
        # A type of verbs holds several conjugations, and so is mapped to none of them.
        links = [link for link in select("all") if link.status != "rejected"]
        least = max(2, _CARRIER_SHARE * sum(link.shared for link in links))
        for link in links:
            if link.shared >= least and link.status != "confirmed":
                carriers[link.type] = _Route(link.type, link.shared, "strong")
    return carriers


def _translations(
    dictionary: str,
    routes: Mapping[str, list[_Route]],
    inflections: Mapping[tuple[str, str], str],
) -> list[Translation]:
    sure = {pos: [r for r in own if r.sureness != "weak"] for pos, own in routes.items()}
    chosen = {pos: own for pos, own in sure.items() if own} or routes
    total = sum(route.weight for own in chosen.values() for route in own)
    translations = []
    for pos, own in chosen.items():
        weight = sum(route.weight for route in own)
        sureness = next(
            level
            for rank, level in enumerate(SURENESS)
            if 2 * sum(r.weight for r in own if r.sureness in SURENESS[: rank + 1]) >= weight
        )
        types = [route.type for route in sorted(own, key=lambda r: (-r.weight, r.type))]
        inflection = inflections.get((dictionary, pos), "")
        translations.append(
            Translation(dictionary, pos, weight / total, types, sureness, inflection)
        )
    return translations


def _inflections(pos: PartOfSpeech) -> dict[tuple[str, str], str]:
    """By dictionary and part of speech, the conjugation that most words of the class have there."""
    words = PackedWords.objects.get(pos=pos).words
    keys = set(map(fold_word, words[:: len(words) // _SAMPLE_WORDS + 1]))
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    rows = Headword.objects.filter(key__in=keys)
    for is_published, dictionary, name, traits in rows.values_list(
        "pos__dictionary__is_published", "pos__dictionary__name", "pos__name", "traits"
    ):
        if is_published:
            # A reader gives the conjugation first.
            counts[dictionary, name][traits.partition("\n")[0]] += 1
    leading = {side: own.most_common(1)[0] for side, own in counts.items()}
    return {side: name for side, (name, n) in leading.items() if 2 * n > counts[side].total()}
