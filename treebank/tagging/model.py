"""A log-linear model of a word's lexical type, given the words around it.

A candidate's score is the logarithm of how often the word had that type, plus one weight for each
feature of the context. The weights are in one table, at the feature's hash plus the type's number.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lextypes.array_files import read_compact_array, save_compact_array
from treebank.search.corpus import Numbers
from treebank.tagging.candidates import Candidates, Choices, Reals
from treebank.tagging.features import REACH, Contexts, Hashes
from treebank.tagging.text import NO_TYPE, Place, Spellings, TaggedText, TypeCounts

_PASSES = 4
_RATE = 0.1
_SMOOTHING = 1.0
"""Added to each count of a word with a type."""
_INERTIA = 0.3
"""Added to each weight's squared errors, so that its first step is a small one."""
_DROPOUT = 0.25
"""The share of the features that each batch goes without, against overfitting."""
_BATCH, _SCORED_AT_ONCE = 256, 2048
_WORDS, _WEIGHTS = "words.npy", "weights.npy"
_STEP = 1 / 16
"""Weights stay within about ±1.5, and finer steps put no more tokens right."""
_FEWEST_BITS, _MOST_BITS = 16, 23
# An error this small changes no weight, and its token sits out the later passes.
_NEGLIGIBLE = 0.02


@dataclass(frozen=True, slots=True)
class Scored:
    tokens: Numbers
    choices: Choices
    probabilities: Reals
    """Of each of the choices."""

    def ranks(self, values: Reals) -> Numbers:
        """Each choice's place among those of its token by falling value, from 0."""
        order = np.lexsort((-values, self.choices.owners))
        ranks = np.empty(len(order), np.int32)
        ranks[order] = np.arange(len(order)) - self.choices.starts[self.choices.owners]
        return ranks


@dataclass(frozen=True, slots=True)
class Model:
    types: list[str]
    counts: TypeCounts
    annotated: bool
    """Whether it sees the types of a token's neighbours, and not only their words."""
    weights: NDArray[Any]
    unit: float = 1.0
    """What a weight of 1 adds to a score."""

    def rounded(self) -> "Model":
        """With a byte for each weight. Most become 0, so they compress well."""
        steps = np.rint(self.weights * (self.unit / _STEP)).clip(-127, 127)
        return replace(self, weights=steps.astype(np.int8), unit=_STEP)

    def save(self, folder: Path) -> None:
        words = json.dumps([self.types, self.counts, self.annotated, self.unit]).encode()
        save_compact_array(folder / _WORDS, np.frombuffer(words, np.uint8))
        save_compact_array(folder / _WEIGHTS, self.weights)

    @classmethod
    def load(cls, folder: Path) -> "Model":
        types, counts, annotated, unit = json.loads(read_compact_array(folder / _WORDS).tobytes())
        return cls(types, counts, annotated, read_compact_array(folder / _WEIGHTS), unit)

    def predict(self, places: Sequence[Place], spellings: Spellings) -> list[dict[str, float]]:
        """For the word of each place, the probability of each of its candidate types."""
        text, tokens = self.text_of(places)
        found: list[dict[str, float]] = [{} for _ in places]
        for scored in replace(self, annotated=True).score(text, spellings, tokens):
            owners = text.token_sentences[scored.tokens][scored.choices.owners]
            for owner, kind, chance in zip(
                owners, scored.choices.types, scored.probabilities, strict=True
            ):
                found[owner][self.types[kind]] = float(chance)
        return found

    def text_of(self, places: Sequence[Place]) -> tuple[TaggedText, Numbers]:
        """A sentence for each place, with the types that it knows, and the token of its word."""
        befores = [place.before[-REACH:] for place in places]
        text = TaggedText.of_words(
            [*before, place.word, *place.after[:REACH]]
            for before, place in zip(befores, places, strict=True)
        )
        tokens = np.searchsorted(text.token_sentences, range(len(places))).astype(np.int32)
        tokens += np.array(list(map(len, befores)), np.int32)
        for token, before, place in zip(tokens, befores, places, strict=True):
            for distance, name in place.types:
                if -len(before) <= distance <= min(len(place.after), REACH):
                    text.token_types[token + distance] = self.types.index(name)
        return replace(text, types=self.types), tokens

    def score(self, text: TaggedText, spellings: Spellings, tokens: Numbers) -> Iterator[Scored]:
        """In batches and in order, those of the tokens that have any candidate."""
        candidates = Candidates(text, self.counts, spellings, self.types)
        contexts = Contexts(text, self.counts, spellings, self.annotated)
        tokens = tokens[candidates.sizes[tokens] > 0]
        for start in range(0, len(tokens), _SCORED_AT_ONCE):
            batch = tokens[start : start + _SCORED_AT_ONCE]
            choices = candidates.of(batch)
            cells = self.cells(contexts.features(batch), choices)
            yield Scored(batch, choices, self.probabilities(cells, choices, choices.counts))

    def cells(self, features: Hashes, choices: Choices) -> NDArray[np.intp]:
        """For each candidate, the places of its weights."""
        bits = (len(self.weights) - len(self.types)).bit_length() - 1
        cells = (features >> (32 - bits)).astype(np.intp).take(choices.owners, 0)
        cells += choices.types[:, None]
        return cells

    def probabilities(self, cells: NDArray[np.intp], choices: Choices, counts: Reals) -> Reals:
        sums = np.einsum("ij->i", self.weights.take(cells), dtype=np.float32)
        scores = self.unit * sums + np.log(counts + _SMOOTHING)
        powers = np.exp(scores - np.maximum.reduceat(scores, choices.starts)[choices.owners])
        shares: Reals = powers / np.add.reduceat(powers, choices.starts)[choices.owners]
        return shares


def train(
    text: TaggedText, spellings: Spellings, passes: int = _PASSES, annotated: bool = False
) -> Model:
    """Fitted by AdaGrad to the tokens that have a type. The same text gives the same model."""
    counts = text.type_counts()
    candidates = Candidates(text, counts, spellings, text.types)
    contexts = Contexts(text, counts, spellings, annotated)
    tokens = np.flatnonzero((text.token_types != NO_TYPE) & (candidates.sizes > 1)).astype(np.int32)
    bits = min(max(len(tokens).bit_length() + 5, _FEWEST_BITS), _MOST_BITS)
    weights = np.zeros(2**bits + len(text.types), np.float32)
    model, squares = Model(list(text.types), counts, annotated, weights), weights + _INERTIA
    random = np.random.default_rng(0)
    unsettled = np.ones(len(text.token_words), np.bool_)
    for _ in range(passes):
        tokens = random.permutation(tokens[unsettled[tokens]])
        for start in range(0, len(tokens), _BATCH):
            batch = tokens[start : start + _BATCH]
            choices = candidates.of(batch)
            features = contexts.features(batch)
            kept = random.random(features.shape[1]) >= _DROPOUT
            cells = model.cells(features.compress(kept, axis=1), choices)
            right = choices.types == text.token_types[batch][choices.owners]
            # The token is left out of its own count, as a new one would be.
            errors = right - model.probabilities(cells, choices, choices.counts - right)
            unsettled[batch] = errors[right] > _NEGLIGIBLE
            wrong = np.flatnonzero(np.abs(errors) > _NEGLIGIBLE)
            places, steps = cells[wrong].ravel(), np.repeat(errors[wrong], cells.shape[1])
            np.add.at(squares, places, steps * steps)
            np.add.at(weights, places, _RATE * steps / np.sqrt(squares.take(places)))
    return model
