"""How often the suggestions are right about words that they have not seen."""

import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from crosslinks.models import Dictionary
from crosslinks.suggestions.fitting import TrainingWord, fit
from crosslinks.suggestions.training import training_words
from lextypes.models import Snapshot

HIDDEN_ONE_IN = 10


@dataclass(frozen=True, slots=True)
class SuggestionAccuracy:
    """A guess is right if it is any of the word's lexical types."""

    top1: float
    top3: float
    baseline: float
    """The same for the types that have the most words."""
    baseline_top3: float
    hidden_words: int
    training_words: int
    dictionaries: Sequence[str]


def evaluate_suggestions(snapshot: Snapshot) -> SuggestionAccuracy | None:
    """Hide a tenth of the words that a dictionary has, by checksum. None if it has too few."""
    dictionaries = Dictionary.objects.of_language(snapshot)
    if not dictionaries:
        return None
    words = training_words(snapshot, dictionaries)
    known = [word.word for word in words if any(f.kind == "pos" for f in word.features)]
    known.sort(key=lambda word: zlib.crc32(word.encode()))
    chosen = set(known[: -(-len(known) // HIDDEN_ONE_IN)])
    hidden = [word for word in words if word.word in chosen]
    seen = [word for word in words if word.word not in chosen]
    if not hidden or not seen:
        return None
    classifier = fit(seen)
    guesses = [[name for name, _ in classifier.rank(word.features, 3)] for word in hidden]
    commonest = Counter(name for word in seen for name in word.types).most_common(3)
    fixed = [[name for name, _ in commonest]] * len(hidden)
    return SuggestionAccuracy(
        top1=_accuracy(hidden, guesses, 1),
        top3=_accuracy(hidden, guesses, 3),
        baseline=_accuracy(hidden, fixed, 1),
        baseline_top3=_accuracy(hidden, fixed, 3),
        hidden_words=len(hidden),
        training_words=len(seen),
        dictionaries=[dictionary.name for dictionary in dictionaries],
    )


def _accuracy(words: Sequence[TrainingWord], guesses: Sequence[Sequence[str]], top: int) -> float:
    pairs = zip(words, guesses, strict=True)
    return sum(any(name in word.types for name in own[:top]) for word, own in pairs) / len(words)
