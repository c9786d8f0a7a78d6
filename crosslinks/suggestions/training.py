"""The lexicon as training data, and the model of each grammar, trained when first asked for."""

import threading
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from crosslinks.models import Dictionary
from crosslinks.queries.lexicon_classes import Classes, classes_of_lexicon
from crosslinks.queries.word_sets import words_by_type
from crosslinks.suggestions.classifier import TrainingWord, TypeClassifier
from crosslinks.suggestions.features import features_of
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

_training = threading.Lock()


def training_words(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> list[TrainingWord]:
    """Each word of the lexicon, in the order of their code points."""
    types = defaultdict(list)
    for name, words in sorted(words_by_type(snapshot).items()):
        for word in words:
            types[word].append(name)
    classes, unlisted = classes_of_lexicon(snapshot, dictionaries), Classes()
    return [
        TrainingWord(word, features_of(word, classes.get(fold_word(word), unlisted)), types[word])
        for word in sorted(types)
    ]


def classifier_of(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> TypeClassifier:
    tokens = (snapshot.token, *(dictionary.token for dictionary in dictionaries))
    with _training:
        return _trained(snapshot, tuple(dictionaries), tokens)


@lru_cache(maxsize=3)
def _trained(
    snapshot: Snapshot, dictionaries: tuple[Dictionary, ...], tokens: tuple[str, ...]
) -> TypeClassifier:
    return TypeClassifier(training_words(snapshot, dictionaries))
