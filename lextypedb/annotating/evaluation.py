"""The tasks of `lextypedb evaluate`, each of which predicts lexical types for held-out data."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, dataclass, field
from zlib import crc32

import numpy as np

from crosslinks.suggestions.evaluation import evaluate_suggestions
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from treebank.queries.corpus import corpus_of
from treebank.queries.tagging import tagged_text_of, word_list_of
from treebank.search.corpus import Mask
from treebank.tagging.accuracy import measure_accuracy


class NothingToEvaluateError(LextypedbError):
    """A task lacks its data. The message says how to supply it."""


@dataclass(frozen=True, slots=True)
class Trial:
    snapshot: Snapshot
    test_profiles: Collection[str] = ()
    """Those to hold out. With none, a tenth of all the sentences is."""


@dataclass(frozen=True, slots=True)
class Score:
    """Accuracies from 0 to 1. The baseline always guesses the most frequent types."""

    top1: float
    top3: float
    baseline: float
    baseline_top3: float
    method: str
    """What was held out, as a sentence."""
    details: Mapping[str, object] = field(default_factory=dict)

    def as_json(self) -> dict[str, object]:
        fields = asdict(self)
        details = fields.pop("details")
        return {**fields, **details}


def _suggest(trial: Trial) -> Score:
    found = evaluate_suggestions(trial.snapshot)
    if found is None:
        raise NothingToEvaluateError(
            "no dictionary knows enough of its words. Add one with: lextypedb dictionary add"
        )
    return Score(
        *(found.top1, found.top3, found.baseline, found.baseline_top3),
        method=f"{found.hidden_words:,} words hidden and {found.training_words:,} learnt from, "
        f"with {', '.join(found.dictionaries)}.",
        details={"hidden_words": found.hidden_words, "dictionaries": found.dictionaries},
    )


def _analyse(trial: Trial) -> Score:
    snapshot = trial.snapshot
    text, spellings = tagged_text_of(snapshot), word_list_of(snapshot).spellings
    if not len(text.token_words):
        raise NothingToEvaluateError(
            "there are no gold trees. Name their folder with: "
            "lextypedb import SOURCE --treebank FOLDER"
        )
    found = measure_accuracy(text, spellings, _held_out(trial)[text.token_sentences])
    if found is None:
        raise NothingToEvaluateError(
            "no held-out word has several types in the other sentences. Choose others with --test"
        )
    unseen, tested = found.unseen, ", ".join(trial.test_profiles) or "a tenth of the sentences"
    return Score(
        *(found.top1, found.top3, found.baseline, found.baseline_top3),
        method=f"{found.tokens:,} tokens of {tested}, whose form has several types in the "
        f"{found.training_tokens:,} tokens learnt from. Of all {found.held_out_tokens:,} held-out "
        f"tokens, {unseen.word:.1%} have an unseen word, {unseen.type:.1%} an unseen type and "
        f"{unseen.pairing:.1%} an unseen pairing of the two.",
        details=asdict(found),
    )


def _held_out(trial: Trial) -> Mask:
    """Marks a tenth of the sentences as held out, by text, so that repeats stay together."""
    corpus = corpus_of(trial.snapshot)
    if not trial.test_profiles:
        return np.array([crc32(text.encode()) % 10 == 0 for text in corpus.texts])
    named = np.array([name in trial.test_profiles for name in corpus.profiles])
    return named[corpus.sentence_profiles]


TASKS: dict[str, Callable[[Trial], Score]] = {"analyse": _analyse, "suggest": _suggest}
