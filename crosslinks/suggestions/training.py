"""The lexicon as training data."""

from collections import defaultdict
from collections.abc import Sequence

from crosslinks.models import Dictionary
from crosslinks.queries.lexicon_classes import Classes, classes_of_lexicon
from crosslinks.queries.word_sets import words_by_type
from crosslinks.suggestions.classifier import TypeClassifier
from crosslinks.suggestions.features import features_of
from crosslinks.suggestions.fitting import TrainingWord, fit
from lextypes.models import Snapshot
from lextypes.spelling import fold_word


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


def train(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> TypeClassifier:
    """This takes seconds for a large lexicon."""
    return fit(training_words(snapshot, dictionaries))
