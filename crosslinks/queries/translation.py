"""From one dictionary's part of speech to another's, through the lexical types."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.models import PartOfSpeech
from crosslinks.queries.links import select_links
from crosslinks.verdicts import Verdicts
from lextypes.models import Snapshot


@dataclass(frozen=True, slots=True)
class Translation:
    dictionary: str
    pos: str
    share: float
    """Of the weight of all the routes into this dictionary."""
    types: Sequence[str]
    """The lexical types that are mapped to both, the weightiest first."""


def translate_pos(snapshot: Snapshot, pos: PartOfSpeech, verdicts: Verdicts) -> list[Translation]:
    """By dictionary, best first. A type weighs as many words as it shares with its weaker side."""
    source = pos.dictionary
    carriers = {
        link.type: link.shared
        for link in select_links(
            snapshot, verdicts, dictionaries=[source], pos=pos.name, level="mapped"
        )
    }
    weights: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    totals: dict[str, int] = defaultdict(int)
    for link in select_links(snapshot, verdicts, types=set(carriers), level="mapped"):
        if link.dictionary != source.name:
            weight = max(1, min(link.shared, carriers[link.type]))
            weights[link.dictionary, link.pos][link.type] = weight
            totals[link.dictionary] += weight
    translations = [
        Translation(
            dictionary,
            name,
            sum(types.values()) / totals[dictionary],
            sorted(sorted(types), key=types.__getitem__, reverse=True),
        )
        for (dictionary, name), types in weights.items()
    ]
    return sorted(translations, key=lambda found: (found.dictionary, -found.share, found.pos))
