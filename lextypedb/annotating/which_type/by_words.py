"""Ranking each word's types by the words around it, which needs no parse."""

import math
from collections.abc import Sequence
from dataclasses import replace

from lextypedb.annotating.which_type.words import Candidate, Word
from treebank.tagging.cues import Cue, cues_between
from treebank.tagging.features import REACH
from treebank.tagging.model import Model
from treebank.tagging.text import Place, Spellings

_CUES = 4
_WEAKEST_CUE = 0.2
_TINY = 1e-9
CAUTION = 0.7
"""The power to which a word's odds are raised after a parse. The readings and the neighbours learn
from the same trees, so together they count their evidence twice. It changes no order."""


class Neighbours:
    """The words of a sentence as the model sees them."""

    def __init__(self, model: Model | None, context: Sequence[Word]) -> None:
        self._model, self._context = model, context

    def place_of(self, word: Word) -> Place:
        before = [each for each in self._context if each.end <= word.start][-REACH:]
        after = [each for each in self._context if each.start >= word.end][:REACH]
        around = [*enumerate(before, -len(before)), *enumerate(after, 1)]
        fixed = tuple((distance, each.fixed) for distance, each in around if each.fixed)
        return Place([w.key for w in before], word.key, [w.key for w in after], fixed)

    def ranked(self, words: Sequence[Word]) -> list[Word]:
        """With each candidate's `probability` and `by_words`. Without a model, they have none."""
        if not self._model or not words:
            return list(words)
        places = [self.place_of(word) for word in words]
        ranked = []
        for word, chances in zip(
            words, self._model.predict(places, self._spellings(words)), strict=True
        ):
            weights = [chances.get(each.type, 0.0) * each.weight for each in word.candidates]
            word = with_probabilities(word, weights)
            candidates = [replace(each, by_words=each.probability) for each in word.candidates]
            ranked.append(replace(word, candidates=candidates))
        return ranked

    def explained(self, words: Sequence[Word]) -> list[Word]:
        """With the cues between the first two types of each, the weightiest first."""
        if not self._model:
            return list(words)
        open_ = [word for word in words if len(word.candidates) > 1 and not word.fixed]
        pairs = [(word.candidates[0].type, word.candidates[1].type) for word in open_]
        places = [self.place_of(word) for word in open_]
        found = cues_between(self._model, places, pairs, self._spellings(words))
        cues = {w.stretch: _weightiest(w, own) for w, own in zip(open_, found, strict=True)}
        return [replace(word, cues=cues.get(word.stretch, ())) for word in words]

    def _spellings(self, words: Sequence[Word]) -> Spellings:
        types: dict[str, dict[str, None]] = {}
        for word in (*self._context, *words):
            types.setdefault(word.key, {}).update((each.type, None) for each in word.candidates)
        return {key: list(own) for key, own in types.items()}


def with_probabilities(word: Word, weights: Sequence[float]) -> Word:
    """The candidates in proportion to these weights, and in that order. A fixed type has it all."""
    if word.fixed:
        weights = [float(each.type == word.fixed) for each in word.candidates]
    total = sum(weights) or 1.0
    candidates = [
        replace(each, probability=weight / total)
        for each, weight in zip(word.candidates, weights, strict=True)
    ]
    return replace(word, candidates=sorted(candidates, key=lambda c: -(c.probability or 0.0)))


def _weightiest(word: Word, cues: Sequence[Cue]) -> list[Cue]:
    """Returns the strongest cues. The odds that the neighbours do not explain are the word's."""
    first, second = word.candidates[:2]
    by_words = _log_odds(first, second, "by_words")
    neighbours = [cue for cue in cues if cue.kind != "word"]
    own = Cue("word", by_words - sum(cue.weight for cue in neighbours))
    power = 1 if word.share is None else CAUTION
    parse = Cue("parse", _log_odds(first, second, "probability") / power - by_words)
    strong = [cue for cue in (*neighbours, own, parse) if abs(cue.weight) >= _WEAKEST_CUE]
    return sorted(strong, key=lambda cue: -abs(cue.weight))[:_CUES]


def _log_odds(first: Candidate, second: Candidate, field: str) -> float:
    return math.log(
        ((getattr(first, field) or 0) + _TINY) / ((getattr(second, field) or 0) + _TINY)
    )
