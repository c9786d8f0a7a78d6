"""Combining the readings of a sentence with what the neighbouring words say."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from lextypedb.annotating.which_type.by_words import CAUTION, with_probabilities
from lextypedb.annotating.which_type.readings import Answer
from lextypedb.annotating.which_type.words import (
    Candidate,
    Hindrance,
    Obstacle,
    Source,
    Stretch,
    Use,
    Word,
)

_TREES, _WORDS = 1.2, 0.6
"""The weights of a reading's own score, and of the log probability of each of its types."""
_FLOOR = 0.001
_DOUBT = 0.1
"""The weight of the neighbours' own answer beside the readings', which leave some out."""
_RULED_OUT = 0.05
"""What is left of that for a type in no reading, where the lexicon has no gaps."""
_UNFORESEEN = 0.05
"""The weight of a candidate that only the parser found, such as a known word's generic entry."""


def with_parsed_types(word: Word, answer: Answer) -> Word:
    """With the types that only the parser found for it, too."""
    own = {each.type for each in word.candidates}
    added = [
        Candidate(name, Source.GENERIC if entries else Source.LEXICON, 0, entries, _UNFORESEEN)
        for (stretch, name), allowed in sorted(answer.allowed.items())
        if allowed and stretch == word.stretch and name not in own
        for entries in [answer.generic.get((stretch, name), ())]
    ]
    return replace(word, candidates=[*word.candidates, *added])


def combined(
    words: Sequence[Word], answer: Answer, gaps: float
) -> tuple[list[Word], list[Stretch]]:
    """The words with their final probabilities, and where the likeliest reading's words are.

    `gaps` is the share of the gold trees that need an entry which the lexicon lacks. The larger it
    is, the likelier that a reading at odds with the words is just the best of the wrong ones.
    """
    fits = {(w.stretch, c.type): _log(c.by_words) for w in words for c in w.candidates}
    scores = [
        _TREES * reading.score + _WORDS * sum(fits.get(use, _log(0)) for use in reading.uses)
        for reading in answer.readings
    ]
    weights = [math.exp(score - max(scores)) for score in scores]
    shares: dict[Use, float] = defaultdict(float)
    for reading, weight in zip(answer.readings, weights, strict=True):
        for use in set(reading.uses):
            shares[use] += weight / sum(weights)
    best = answer.readings[scores.index(max(scores))].uses
    tops = {w.stretch: _log(w.candidates[0].by_words) for w in words if w.candidates}
    surprise = sum(tops[use[0]] - fits[use] for use in best if use in fits)
    doubt = _DOUBT * math.exp(gaps * surprise)
    doubts = doubt, doubt * min(_RULED_OUT + 2 * gaps, 1)
    return [_judged(word, answer, shares, *doubts) for word in words], [where for where, _ in best]


def _log(probability: float | None) -> float:
    return math.log((probability or 0.0) + _FLOOR)


def _judged(
    word: Word, answer: Answer, shares: Mapping[Use, float], doubt: float, if_ruled_out: float
) -> Word:
    candidates, weights, share = [], [], 0.0
    for each in word.candidates:
        use = word.stretch, each.type
        allowed = answer.allowed.get(use, False)
        obstacle = answer.obstacles.get(use, Obstacle(Hindrance.ENTRY))
        candidates.append(
            replace(each, allowed=allowed, obstacle=obstacle if allowed is False else None)
        )
        own = if_ruled_out if allowed is False else doubt
        weights.append(shares.get(use, 0.0) + own * (each.by_words or 0.0))
        share += shares.get(use, 0.0)
    word = replace(word, candidates=candidates, share=min(share, 1.0))
    if any(each.by_words is None for each in candidates):
        return replace(word, candidates=sorted(candidates, key=lambda each: not each.allowed))
    return with_probabilities(word, [weight**CAUTION for weight in weights])
