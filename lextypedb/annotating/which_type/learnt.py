"""All that the ranking knows from gold trees, so that a test can withhold some of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lextypedb.annotating.which_type.index import model_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.queries.corpus import corpus_of
from treebank.queries.tagging import tagged_text_of, word_list_of
from treebank.search.corpus import Mask, Numbers
from treebank.tagging.model import Model, train
from treebank.tagging.text import NO_TYPE


@dataclass(frozen=True, slots=True)
class Learnt:
    model: Model | None
    """None without a treebank."""
    form_tokens: Mapping[str, int]
    """By `word_key`. Tokens of entries that the lexicon lacks count too."""
    entry_tokens: Mapping[str, int]
    tokens: int
    gaps: float
    """The share of the trees that have an entry which the lexicon lacks."""


@per_snapshot(keep=3)
def learnt_of(snapshot: Snapshot) -> Learnt:
    """From all the trees. Raises NotReadyError while the model is trained."""
    tokens = np.ones(len(tagged_text_of(snapshot).token_words), np.bool_)
    return _counted(snapshot, model_of(snapshot) if len(tokens) else None, tokens)


def learn_without(snapshot: Snapshot, sentences: Mask) -> Learnt:
    """Trains a new model on the corpus's other sentences."""
    text = tagged_text_of(snapshot)
    kept = ~sentences[text.token_sentences]
    model = train(text.keeping(kept), word_list_of(snapshot).spellings).rounded()
    return _counted(snapshot, model, kept)


def _counted(snapshot: Snapshot, model: Model | None, tokens: Mask) -> Learnt:
    corpus, text = corpus_of(snapshot), tagged_text_of(snapshot)
    forms = _counts(text.words, text.token_words[tokens])
    entries = _counts(corpus.names, corpus.token_entries[tokens])
    flawed = np.unique(text.token_sentences[tokens & (text.token_types == NO_TYPE)])
    gaps = len(flawed) / max(len(np.unique(text.token_sentences[tokens])), 1)
    return Learnt(model, forms, entries, int(tokens.sum()), gaps)


def _counts(names: Sequence[str], numbers: Numbers) -> dict[str, int]:
    return {name: n for name, n in zip(names, np.bincount(numbers).tolist(), strict=False) if n}
