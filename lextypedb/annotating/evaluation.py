"""The tasks of `lextypedb evaluate`, each of which makes predictions for held-out data."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, dataclass, field
from itertools import compress
from zlib import crc32

import numpy as np

from crosslinks.suggestions.evaluation import evaluate_suggestions
from lextypedb.annotating.which_type.typed_text import MOST_WORDS, measure_typed
from lextypedb.reference.running.availability import can_run
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from treebank.queries.corpus import corpus_of
from treebank.queries.tagging import tagged_text_of, word_list_of
from treebank.search.corpus import Mask
from treebank.tagging.accuracy import measure_accuracy


class NothingToEvaluateError(LextypedbError):
    """A task lacks its data. The message says how to supply it."""


@dataclass(frozen=True, slots=True)
class Experiment:
    snapshot: Snapshot
    test_profiles: Collection[str] = ()
    """Those to hold out. With none, a tenth of all the sentences is."""
    seconds: float = 60
    """The processor time that `select` may spend on parsing."""
    sentences: int = 200
    """The most that `typed` scores."""


@dataclass(frozen=True, slots=True)
class Score:
    """Accuracies from 0 to 1. The baseline guesses the commonest types, or any reading."""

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


def _suggest(experiment: Experiment) -> Score:
    found = evaluate_suggestions(experiment.snapshot)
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


def _analyse(experiment: Experiment) -> Score:
    snapshot = experiment.snapshot
    _require_trees(snapshot)
    text, spellings = tagged_text_of(snapshot), word_list_of(snapshot).spellings
    found = measure_accuracy(text, spellings, _held_out(experiment)[text.token_sentences])
    if found is None:
        raise NothingToEvaluateError(
            "no held-out word has several types in the other sentences. Choose others with --test"
        )
    unseen, tested = found.unseen, ", ".join(experiment.test_profiles) or "a tenth of the sentences"
    return Score(
        *(found.top1, found.top3, found.baseline, found.baseline_top3),
        method=f"{found.tokens:,} tokens of {tested}, whose form has several types in the "
        f"{found.training_tokens:,} tokens learnt from. Of all {found.held_out_tokens:,} held-out "
        f"tokens, {unseen.word:.1%} have an unseen word, {unseen.type:.1%} an unseen type and "
        f"{unseen.pairing:.1%} an unseen pairing of the two.",
        details=asdict(found),
    )


def _select(experiment: Experiment) -> Score:
    from lextypedb.reference.parse.ranking.evaluation import evaluate_selection

    if not can_run(experiment.snapshot):
        raise NothingToEvaluateError("this snapshot cannot parse. Import the grammar again.")
    texts = corpus_of(experiment.snapshot).texts
    held_out = list(compress(texts, _held_out(experiment))) if texts else []
    found = evaluate_selection(experiment.snapshot, held_out, experiment.seconds)
    if found is None:
        raise NothingToEvaluateError(
            "it needs gold trees to learn from, and held-out ones that are one of several readings."
        )
    random, quick, syntax, both = found.models.values()
    tested = ", ".join(experiment.test_profiles) or "a tenth of the sentences"
    return Score(
        *(both.top1, both.top3, random.top1, random.top3),
        method=f"exact match is {random.top1:.1%} at random, {quick.top1:.1%} by the quick model, "
        f"{syntax.top1:.1%} by trained syntax and {both.top1:.1%} with semantics. Of the "
        f"{found.held_out:,} texts of {tested}, {found.tried:,} short ones were parsed, and "
        f"{found.sentences:,} have the gold tree among several readings. {found.counted_trees:,} "
        f"trees were counted and {found.training_sentences:,} ambiguous sentences trained on; "
        "--seconds allows more.",
        details=asdict(found),
    )


def _typed(experiment: Experiment) -> Score:
    _require_trees(experiment.snapshot)
    found = measure_typed(experiment.snapshot, _held_out(experiment), experiment.sentences)
    if found is None:
        raise NothingToEvaluateError(
            "no short sentence is held out, or none is left to learn from. "
            "Choose others with --test"
        )
    tested = ", ".join(experiment.test_profiles) or "a tenth of the sentences"
    return Score(
        found.with_parse.top1,
        found.with_parse.top3,
        found.by_frequency.top1,
        found.by_frequency.top3,
        method=f"{found.words:,} words in {found.sentences:,} sentences of up to {MOST_WORDS} "
        f"words from {tested}, of which {found.parsed:,} parsed in time. Without the parse, "
        f"top-1 is {found.by_words.top1:.1%}. Of {found.nearly_sure:,} first types that were "
        f"given 95% to 99%, {found.nearly_sure_right:,} are right.",
        details={
            "words": found.words,
            "sentences": found.sentences,
            "parsed": found.parsed,
            "top1_by_words": found.by_words.top1,
            "nearly_sure": found.nearly_sure,
            "nearly_sure_right": found.nearly_sure_right,
        },
    )


def _require_trees(snapshot: Snapshot) -> None:
    if not len(tagged_text_of(snapshot).token_words):
        raise NothingToEvaluateError(
            "there are no gold trees. Name their folder with: "
            "lextypedb import SOURCE --treebank FOLDER"
        )


def _held_out(experiment: Experiment) -> Mask:
    """Marks a tenth of the sentences as held out, by text, so that repeats stay together."""
    corpus = corpus_of(experiment.snapshot)
    if not experiment.test_profiles:
        return np.array([crc32(text.encode()) % 10 == 0 for text in corpus.texts])
    named = np.array([name in experiment.test_profiles for name in corpus.profiles])
    return named[corpus.sentence_profiles]


TASKS: dict[str, Callable[[Experiment], Score]] = {
    "analyse": _analyse,
    "suggest": _suggest,
    "select": _select,
    "typed": _typed,
}
