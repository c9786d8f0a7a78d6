"""The likely ways to cut text that is written without spaces.

Every stretch that spells an entry has a cost, and so has every stretch that might be an unknown
word. A stretch is kept if some way through it costs little more than the cheapest way.
"""

import math
import unicodedata
from collections.abc import Collection, Iterator
from itertools import pairwise

from lextypes.spelling import is_unspaced
from parsing.morphology.routes import Words
from parsing.tokens.vocabulary import Vocabulary, stem_of

Stretch = tuple[int, int]
Cuts = tuple[int, ...]
"""Where an entry starts, and where each of its words ends."""

_LONGEST_WORD = 16
_KNOWN, _KNOWN_TO_MECAB_TOO = 1.0, 0.5
_UNKNOWN = 3.0
# A run of katakana is mostly one loan word, while a run of Han letters is often several words.
_UNKNOWN_KATAKANA, _UNKNOWN_LETTER = 0.5, 1.125
_KNOWN_TO_MECAB_ONLY = 2.0
_MARGIN = 1.5


def likely_words(
    text: str, vocabulary: Vocabulary, proposed: Collection[Stretch], deadline: float
) -> dict[Stretch, float]:
    """Stretches that join up from start to end, with their costs. `proposed` are MeCab's."""
    costs = _costs(text, vocabulary, proposed, deadline)
    before = dict.fromkeys(range(len(text) + 1), math.inf) | {0: 0.0}
    after = dict.fromkeys(range(len(text) + 1), math.inf) | {len(text): 0.0}
    for cuts, cost in costs.items():
        before[cuts[-1]] = min(before[cuts[-1]], before[cuts[0]] + cost)
    for cuts, cost in reversed(costs.items()):
        after[cuts[0]] = min(after[cuts[0]], cost + after[cuts[-1]])
    most = after[0] + _MARGIN
    kept = [
        cuts for cuts, cost in costs.items() if before[cuts[0]] + cost + after[cuts[-1]] <= most
    ]
    dearest_first = sorted(kept, key=lambda cuts: -costs[cuts])
    words = {stretch: costs[cuts] for cuts in dearest_first for stretch in pairwise(cuts)}
    return dict(sorted(words.items()))


def _costs(
    text: str, vocabulary: Vocabulary, proposed: Collection[Stretch], deadline: float
) -> dict[Cuts, float]:
    """In the order of their starts."""
    places = [place for place in range(len(text) + 1) if _may_cut(text, place)]
    costs: dict[Cuts, float] = {}
    for number, start in enumerate(places):
        ends = places[number + 1 : number + 1 + _LONGEST_WORD]
        entries = vocabulary.starting((text[start:end] for end in ends), deadline)
        for end in ends:
            word = text[start:end]
            if (start, end) in proposed:
                costs[start, end] = _KNOWN_TO_MECAB_ONLY
            elif end == ends[0] or len(set(map(_script, word))) == 1:
                letter = _UNKNOWN_KATAKANA if _script(word[0]) == "KAT" else _UNKNOWN_LETTER
                costs[start, end] = _UNKNOWN + letter * len(word)
            for rest in {stem_of(entry)[1:] for entry in entries[word]}:
                for cuts in _continued(text, (start, end), rest, vocabulary):
                    agreed = all(stretch in proposed for stretch in pairwise(cuts))
                    costs[cuts] = _KNOWN_TO_MECAB_TOO if agreed else _KNOWN
    return costs


def _continued(text: str, cuts: Cuts, rest: Words, vocabulary: Vocabulary) -> Iterator[Cuts]:
    """The ways in which the text goes on with an entry's other words. The last may be inflected."""
    if not rest:
        yield cuts
        return
    for word in rest[:-1]:
        if not word or text[cuts[-1] : cuts[-1] + len(word)].lower() != word:
            return
        cuts = (*cuts, cuts[-1] + len(word))
    for end in range(cuts[-1] + 1, min(cuts[-1] + _LONGEST_WORD, len(text)) + 1):
        if vocabulary.may_be(text[cuts[-1] : end], rest[-1]):
            yield (*cuts, end)


def _may_cut(text: str, place: int) -> bool:
    """Not before a combining mark, and not inside a number or a word of a spaced script."""
    if place in (0, len(text)):
        return True
    pair = text[place - 1 : place + 1]
    if unicodedata.category(pair[1]).startswith("M"):
        return False
    return not pair.isalnum() or is_unspaced(pair)


def _script(letter: str) -> str:
    # A Unicode name begins with the script: the long vowel mark's is KATAKANA-HIRAGANA.
    return unicodedata.name(letter, "")[:3]
