"""The tokens of a treebank whose lexical type is most likely a slip."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from treebank.search.corpus import Numbers
from treebank.tagging.candidates import Reals
from treebank.tagging.model import train
from treebank.tagging.storage import load_arrays, save_arrays
from treebank.tagging.text import NO_TYPE, Spellings, TaggedText

_FOLDS = 3
_PASSES = 2
CONFIDENT = 0.9
"""The model disagrees confidently where it gives one other type at least this probability."""
_CONFLICT_WEIGHT = 0.5
_TINY = 1e-30


@dataclass(frozen=True, slots=True)
class Slips:
    """The likeliest first. Tokens and types have the numbers that the text gives them."""

    tokens: Numbers
    probabilities: Reals
    """Of the token's own type, by a model that was trained without its sentence."""
    preferred: Numbers
    preferred_probabilities: Reals
    """The likeliest other type."""
    agreeing: Numbers
    """The tokens with the same word, neighbours and type, this one included."""
    disagreeing: Numbers
    rivals: Numbers
    """The most tokens with the same word and neighbours that have one other type, and one such."""

    def save(self, folder: Path) -> None:
        save_arrays(folder, {each.name: getattr(self, each.name) for each in fields(self)})

    @classmethod
    def load(cls, folder: Path) -> "Slips":
        return cls(*load_arrays(folder, [each.name for each in fields(cls)]))


def find_slips(
    text: TaggedText, spellings: Spellings, progress: Callable[[float], None] = lambda share: None
) -> Slips:
    """Where the model confidently disagrees, or the same three words have another type as often."""
    own, preferred, other = _cross_validate(text, spellings, progress)
    agreeing, disagreeing, rivals = _conflicts(text)
    # Of a tie, the side that the model believes less is queued, so that no conflict goes unseen.
    tied = (disagreeing == agreeing) & (disagreeing > 0)
    outvoted = (disagreeing > agreeing) | (tied & ((other > own) | (own <= own[rivals])))
    scores = np.log(other + _TINY) - np.log(own + _TINY)
    scores += _CONFLICT_WEIGHT * np.log((disagreeing + 1) / np.maximum(agreeing, 1))
    tokens = np.flatnonzero(outvoted | (other >= CONFIDENT)).astype(np.int32)
    tokens = tokens[np.argsort(-scores[tokens], kind="stable")]
    judged = own[tokens], preferred[tokens], other[tokens]
    return Slips(tokens, *judged, agreeing[tokens], disagreeing[tokens], rivals[tokens])


def _cross_validate(
    text: TaggedText, spellings: Spellings, progress: Callable[[float], None]
) -> tuple[Reals, Numbers, Reals]:
    """For each token: the probability of its type, the likeliest other type, and that one's."""
    # An inflected form may have its type in one sentence alone, which must still be a candidate.
    possible = {word: spellings.get(word, ()) for word in text.words}
    for word, seen in text.type_counts().items():
        possible[word] = sorted({*possible[word], *seen})
    own, other = (
        np.ones(len(text.token_words), np.float32),
        np.zeros(len(text.token_words), np.float32),
    )
    preferred = np.full_like(text.token_types, NO_TYPE)
    folds = text.token_sentences % _FOLDS
    for fold in range(_FOLDS):
        model = train(text.keeping(folds != fold), possible, _PASSES, annotated=True)
        judged = np.flatnonzero((folds == fold) & (text.token_types != NO_TYPE)).astype(np.int32)
        for scored in model.score(text, possible, judged):
            tokens, types = scored.tokens[scored.choices.owners], scored.choices.types
            given = types == text.token_types[tokens]
            own[tokens[given]] = scored.probabilities[given]
            best = (scored.ranks(np.where(given, -1, scored.probabilities)) == 0) & ~given
            preferred[tokens[best]], other[tokens[best]] = types[best], scored.probabilities[best]
        progress((fold + 1) / _FOLDS)
    return own, preferred, other


def _conflicts(text: TaggedText) -> tuple[Numbers, Numbers, Numbers]:
    """`agreeing`, `disagreeing` and `rivals`, for every token."""
    agreeing, disagreeing, rivals = np.zeros((3, len(text.token_words)), np.int32)
    tokens = np.flatnonzero(text.token_types != NO_TYPE).astype(np.int32)
    if not len(tokens):
        return agreeing, disagreeing, rivals
    contexts: NDArray[np.integer] = text.token_words[tokens]
    for distance in (-1, 1):
        beside = text.beside(text.token_words, tokens, distance, len(text.words))
        joined = contexts.astype(np.int64) * (len(text.words) + 1) + beside
        contexts = np.unique(joined, return_inverse=True)[1]
    # A use is a context with one of its types.
    _, firsts, uses, sizes = np.unique(
        contexts * len(text.types) + text.token_types[tokens], True, True, True
    )
    order = np.lexsort((-sizes, contexts[firsts]))
    ordered = np.append(contexts[firsts][order], -1)
    leader = np.searchsorted(ordered[:-1], contexts)
    place = leader + (order[leader] == uses)
    contested = ordered[place] == contexts
    rival_uses = order[place[contested]]
    agreeing[tokens] = sizes[uses]
    disagreeing[tokens[contested]] = sizes[rival_uses]
    rivals[tokens[contested]] = tokens[firsts[rival_uses]]
    return agreeing, disagreeing, rivals
