"""Finding tokens whose surroundings are alike."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from treebank.search.corpus import Numbers
from treebank.tagging.candidates import Reals
from treebank.tagging.text import NO_TYPE, Place, TaggedText

_DISTANCES = (-3, -2, -1, 0, 1, 2, 3)
_WEIGHTS = (0.3, 0.5, 1.0, 4.0, 1.0, 0.5, 0.3)
_SAME_CLASS = 0.5
"""What a neighbour counts for if it is another word with the same commonest type."""
_PER_WORD = 0.02
"""Of two sentences that are as close, the shorter is the better example."""
_PAIRED = 300
_EDGE, _UNKNOWN = -1, -2


@dataclass(frozen=True, slots=True)
class TokenPair:
    first: int
    second: int


class Likeness:
    def __init__(self, text: TaggedText) -> None:
        self._text = text
        self._numbers = {word: number for number, word in enumerate(text.words)}
        self._type_numbers = {name: number for number, name in enumerate(text.types)}
        self._by_word = np.argsort(text.token_words, kind="stable").astype(np.int32)
        self._word_starts = np.searchsorted(
            text.token_words[self._by_word], np.arange(len(text.words) + 1)
        )
        self._lengths = np.bincount(text.token_sentences)
        # The last two places are those of `_UNKNOWN` and `_EDGE`.
        self._classes = np.full(len(text.words) + 2, NO_TYPE, np.int32)
        for word, counts in text.type_counts().items():
            commonest = max(counts, key=counts.__getitem__)
            self._classes[self._numbers[word]] = self._type_numbers[commonest]

    def frequency(self, word: str) -> int:
        return len(self._tokens_of(word))

    def nearest(self, place: Place, types: Sequence[str], limit: int) -> dict[str, list[int]]:
        """For each type, its tokens of the word, in the sentences most like this one."""
        tokens, words = self._tokens_of(place.word), [*place.before, place.word, *place.after]
        around = [
            self._numbers.get(words[at], _UNKNOWN) if 0 <= at < len(words) else _EDGE
            for at in (len(place.before) + distance for distance in _DISTANCES)
        ]
        scores = self._scores(np.array(around, np.int32)[:, None], self._windows(tokens))[0]
        tokens = tokens[np.argsort(self._length_costs(tokens) - scores, kind="stable")]
        found = {}
        for name in types:
            own = tokens[self._text.token_types[tokens] == self._type_numbers[name]]
            firsts = np.unique(self._text.token_sentences[own], return_index=True)[1]
            found[name] = own[np.sort(firsts)[:limit]].tolist()
        return found

    def close_pairs(self, first: Numbers, second: Numbers, limit: int) -> list[TokenPair]:
        """A token of each group, closest first, and no run of words twice."""
        first, second = self._promising(first, second), self._promising(second, first)
        left, right = self._windows(first), self._windows(second)
        scores = self._scores(left, right)
        scores -= self._length_costs(first)[:, None] + self._length_costs(second)
        near = np.abs(_DISTANCES) <= 1
        # One word between the same neighbours with two types shows no difference, and may be a
        # slip. `slips.find_slips` puts such a pair in the consistency queue.
        scores[(left[near, :, None] == right[near, None, :]).all(axis=0)] = -np.inf
        sentences = self._text.token_sentences
        pairs: list[TokenPair] = []
        while len(pairs) < limit and scores.max(initial=-np.inf) > -np.inf:
            row, column = divmod(int(scores.argmax()), len(second))
            pairs.append(TokenPair(int(first[row]), int(second[column])))
            scores[(left[near] == left[near, row, None]).all(axis=0)] = -np.inf
            scores[:, (right[near] == right[near, column, None]).all(axis=0)] = -np.inf
            scores[sentences[first] == sentences[first[row]]] = -np.inf
            scores[:, sentences[second] == sentences[second[column]]] = -np.inf
        return pairs

    def _tokens_of(self, word: str) -> Numbers:
        number = self._numbers.get(word)
        if number is None:
            return self._by_word[:0]
        return self._by_word[self._word_starts[number] : self._word_starts[number + 1]]

    def _windows(self, tokens: Numbers) -> Numbers:
        """The words at each distance, with a column for each token."""
        text = self._text
        return np.array([text.beside(text.token_words, tokens, d, _EDGE) for d in _DISTANCES])

    def _scores(self, left: Numbers, right: Numbers) -> Reals:
        scores = np.zeros((left.shape[1], right.shape[1]), np.float32)
        for weight, ours, theirs in zip(_WEIGHTS, left[:, :, None], right, strict=True):
            classes = self._classes[ours]
            alike = (classes == self._classes[theirs]) & (classes != NO_TYPE)
            same = ours == theirs
            scores += np.float32(weight * _SAME_CLASS) * (alike | same)
            scores += np.float32(weight * (1 - _SAME_CLASS)) * (same & (ours != _EDGE))
        return scores

    def _length_costs(self, tokens: Numbers) -> Reals:
        lengths = self._lengths[self._text.token_sentences[tokens]]
        costs: Reals = (_PER_WORD * lengths).astype(np.float32)
        return costs

    def _promising(self, tokens: Numbers, others: Numbers) -> Numbers:
        """The few that share their word, and their word with a neighbour, with the others."""
        ours, theirs = (
            self._windows(tokens).astype(np.int64),
            self._windows(others).astype(np.int64),
        )
        middle, size = _DISTANCES.index(0), len(self._classes)
        promise = -self._length_costs(tokens)
        for row, weight in enumerate(_WEIGHTS):
            shared = np.isin(ours[middle] * size + ours[row], theirs[middle] * size + theirs[row])
            promise += np.float32(weight) * shared
        return tokens[np.argsort(-promise, kind="stable")[:_PAIRED]]
