"""The trained model as a secondary index. Nothing waits for it: the quick model stands in."""

from __future__ import annotations

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings

from lextypedb.reference.running.availability import can_run
from lextypedb.runtime.background import run_in_background
from lextypedb.runtime.indexes import SecondaryIndex
from lextypes.aspects import Aspect
from lextypes.models import Snapshot
from treebank.queries.profiles import profiles

if TYPE_CHECKING:
    from parsing.grammar import CompiledGrammar
    from parsing.ranking.quick import QuickModel
    from parsing.ranking.trained import TrainedModel

TRAINING_SECONDS = 180
"""Of processor time, for parsing. Fitting the weights takes a few more."""
_FILE = "weights.npz"


def needs_training(snapshot: Snapshot) -> bool:
    has_trees = any(profile.sentences for profile in profiles(snapshot))
    return has_trees and can_run(snapshot) and not TRAINED.is_ready(snapshot)


def train_in_background(snapshot: Snapshot) -> bool:
    """Starts on the model if it is missing, and tells whether one is on its way."""
    if not settings.BACKGROUND_INDEXING or not needs_training(snapshot):
        return False
    return run_in_background(("index", "--jobs=1", "--train", str(snapshot)), is_awaited=False)


def trained_model(
    snapshot: Snapshot, grammar: CompiledGrammar, quick: QuickModel
) -> TrainedModel | None:
    """None if the index is missing or damaged, or if no sentence had anything to teach."""
    from lextypes.array_files import UnreadableError, read_arrays
    from parsing.ranking.trained import TrainedModel

    if not TRAINED.is_ready(snapshot):
        return None
    path = TRAINED.folder(snapshot) / _FILE
    try:
        features, weights, sentences = read_arrays(path, ["features", "weights", "sentences"])
    except UnreadableError:
        shutil.rmtree(path.parent, ignore_errors=True)
        return None
    named = dict(zip(features.tobytes().decode().split("\0"), weights.tolist(), strict=True))
    return TrainedModel(grammar, quick, named, int(sentences)) if sentences else None


def _build(snapshot: Snapshot, folder: Path, progress: Callable[[float], None]) -> None:
    import numpy as np

    from lextypedb.reference.parse.ranking.counts import gold_nodes
    from lextypedb.reference.parse.ranking.sentences import LIMITS
    from lextypedb.reference.parse.ranking.training import training_sentences
    from lextypedb.reference.parse.service import SnapshotParser
    from parsing.ranking.trained import learn

    sentences = []
    if gold := gold_nodes(snapshot):
        parser = SnapshotParser(snapshot, LIMITS)
        sentences = training_sentences(parser, gold, TRAINING_SECONDS, progress=progress)
    weights = learn(sentences)
    names = "\0".join(feature.replace("\0", " ") for feature in weights).encode()
    np.savez_compressed(
        folder / _FILE,
        features=np.frombuffer(names, np.uint8),
        weights=np.array(list(weights.values())),
        sentences=len(sentences),
    )


TRAINED = SecondaryIndex(
    "parse-selection", _build, (Aspect.GRAMMAR, Aspect.ENTRIES, Aspect.TREEBANK)
)
"""No area lists it, because it takes longer than all the others together."""
