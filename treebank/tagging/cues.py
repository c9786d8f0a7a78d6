"""Which neighbours made the model prefer one type of a word to another."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from treebank.tagging.candidates import Choices
from treebank.tagging.features import TEMPLATES, Contexts
from treebank.tagging.model import Model
from treebank.tagging.text import Place, Spellings


@dataclass(frozen=True, slots=True)
class Cue:
    kind: str
    """`neighbour`, `start` or `end` of the sentence, `word` itself, or the `parse`."""
    weight: float
    """The logarithm of the factor by which it raises the odds of the first type."""
    distance: int = 0
    """Of a neighbour, in words: -1 is the one before."""
    word: str = ""


def cues_between(
    model: Model, places: Sequence[Place], pairs: Sequence[tuple[str, str]], spellings: Spellings
) -> list[list[Cue]]:
    """For each place and its pair of types, a cue for each word that has a say.

    A feature's weight is shared evenly among the neighbours that it looks at. One that looks at
    none counts for the word itself, whose frequency with each type is left to the caller.
    """
    if not places:
        return []
    text, tokens = model.text_of(places)
    features = Contexts(text, model.counts, spellings, annotated=True).features(tokens)
    numbers = {name: number for number, name in enumerate(model.types)}
    types = np.array([numbers[name] for pair in pairs for name in pair], np.int32)
    owners = np.repeat(np.arange(len(places), dtype=np.int32), 2)
    choices = Choices(2 * owners[::2], owners, types, np.zeros(len(types), np.float32))
    weights = model.unit * model.weights.take(model.cells(features, choices))
    leads = (weights[::2] - weights[1::2]).tolist()
    return [_by_word(place, own) for place, own in zip(places, leads, strict=True)]


def _by_word(place: Place, leads: Sequence[float]) -> list[Cue]:
    sums: dict[tuple[str, int, str], float] = defaultdict(float)
    for template, lead in zip(TEMPLATES, leads, strict=True):
        distances = [distance for _, distance in template if distance] or [0]
        for distance in distances:
            sums[_seen_at(place, distance)] += lead / len(distances)
    return [Cue(kind, weight, distance, word) for (kind, distance, word), weight in sums.items()]


def _seen_at(place: Place, distance: int) -> tuple[str, int, str]:
    if distance < -len(place.before):
        return "start", -len(place.before) - 1, ""
    if distance > len(place.after):
        return "end", len(place.after) + 1, ""
    if not distance:
        return "word", 0, ""
    return (
        "neighbour",
        distance,
        place.before[distance] if distance < 0 else place.after[distance - 1],
    )
