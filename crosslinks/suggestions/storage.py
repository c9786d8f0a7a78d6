"""A classifier as files of arrays."""

import json
from pathlib import Path

import numpy as np

from crosslinks.suggestions.classifier import Occurrences, TypeClassifier
from crosslinks.suggestions.features import Feature
from lextypes.array_files import UnreadableError, read_arrays, read_large_array, save_large_array

_FILE, _WEIGHTS = "classifier.npz", "weights.npy"


def save_classifier(classifier: TypeClassifier, folder: Path) -> None:
    # An array of strings would pad each to the length of the longest.
    names = json.dumps([classifier.words, classifier.features, classifier.types])
    np.savez(
        folder / _FILE,
        names=np.frombuffer(names.encode(), np.uint8),
        word_features=[classifier.word_features.words, classifier.word_features.values],
        word_types=[classifier.word_types.words, classifier.word_types.values],
    )
    save_large_array(folder / _WEIGHTS, classifier.weights)


def load_classifier(folder: Path) -> TypeClassifier | None:
    """None if a file is missing or damaged."""
    try:
        names, word_features, word_types = read_arrays(
            folder / _FILE, ["names", "word_features", "word_types"]
        )
        weights = read_large_array(folder / _WEIGHTS)
    except UnreadableError:
        return None
    words, features, types = json.loads(names.tobytes())
    return TypeClassifier(
        words,
        [Feature(*fields) for fields in features],
        types,
        Occurrences(*word_features),
        Occurrences(*word_types),
        weights,
    )
