"""A classifier as one file of arrays, with no pickle in it. Its checksums tell of damage."""

import json
from pathlib import Path

import numpy as np

from crosslinks.suggestions.classifier import Occurrences, TypeClassifier
from crosslinks.suggestions.features import Feature

_FILE = "classifier.npz"


def save_classifier(classifier: TypeClassifier, folder: Path) -> None:
    # An array of strings would pad each to the length of the longest.
    names = json.dumps([classifier.words, classifier.features, classifier.types])
    np.savez(
        folder / _FILE,
        names=np.frombuffer(names.encode(), np.uint8),
        word_features=[classifier.word_features.words, classifier.word_features.values],
        word_types=[classifier.word_types.words, classifier.word_types.values],
        weights=classifier.weights,
    )


def load_classifier(folder: Path) -> TypeClassifier | None:
    """None if the file is missing or damaged."""
    try:
        with (folder / _FILE).open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            words, features, types = json.loads(arrays["names"].tobytes())
            return TypeClassifier(
                words,
                [Feature(*fields) for fields in features],
                types,
                Occurrences(*arrays["word_features"]),
                Occurrences(*arrays["word_types"]),
                arrays["weights"],
            )
    except Exception:  # Damage in a header can surface as nearly any error.
        return None
