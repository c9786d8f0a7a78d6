"""The classifier behind suggestions, trained on first demand and then kept in the data folder.

The first request waits for it. It changes with the dictionaries, so `serve` does not build it.
"""

import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from crosslinks.models import Dictionary
from crosslinks.suggestions.classifier import TypeClassifier
from crosslinks.suggestions.storage import load_classifier, save_classifier
from crosslinks.suggestions.training import train
from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.models import Snapshot
from wiki.subjects import digest

_NAME = "suggestions-"


def kept_classifier(snapshot: Snapshot, dictionaries: Sequence[Dictionary]) -> TypeClassifier:
    key = digest(snapshot.token, *(dictionary.token for dictionary in dictionaries))
    # The index's own lock keeps two requests from training the same one.
    return _in_memory(snapshot, tuple(dictionaries), key)


@lru_cache(maxsize=3)
def _in_memory(
    snapshot: Snapshot, dictionaries: tuple[Dictionary, ...], key: str
) -> TypeClassifier:
    def build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
        for superseded in set(folder.parent.glob(f"{_NAME}*/")) - {folder}:
            shutil.rmtree(superseded, ignore_errors=True)
        save_classifier(train(snapshot, dictionaries), folder)

    # A disk that is full costs time, and not the answer.
    with suppress(OSError):
        folder = SecondaryIndex(_NAME + key, build).ensure(snapshot)
        if classifier := load_classifier(folder):
            return classifier
        shutil.rmtree(folder)
    return train(snapshot, dictionaries)
