"""How well the model ranks the types of sentences that it was not trained on."""

from dataclasses import dataclass

import numpy as np

from treebank.search.corpus import Mask
from treebank.tagging.model import train
from treebank.tagging.text import NO_TYPE, Spellings, TaggedText


@dataclass(frozen=True, slots=True)
class Unseen:
    """Shares of the held-out tokens whose word, type, or the two together, training never had."""

    word: float
    type: float
    pairing: float


@dataclass(frozen=True, slots=True)
class Accuracy:
    top1: float
    top3: float
    baseline: float
    baseline_top3: float
    """Of ranking by how often the word had each type."""
    tokens: int
    """Those that were scored: the held-out ones whose word has several types in training."""
    held_out_tokens: int
    training_tokens: int
    unseen: Unseen


def measure_accuracy(text: TaggedText, spellings: Spellings, held_out: Mask) -> Accuracy | None:
    """From words alone, over the tokens that have a type. None if none is left to score."""
    model = train(text.keeping(~held_out), spellings).rounded()
    typed = text.token_types != NO_TYPE
    ambiguous = np.array([len(model.counts.get(word, ())) > 1 for word in text.words], np.bool_)
    tokens = np.flatnonzero(held_out & typed & ambiguous[text.token_words]).astype(np.int32)
    if not len(tokens):
        return None
    by_model, by_count = [], []
    for scored in model.score(text, spellings, tokens):
        choices = scored.choices
        right = choices.types == text.token_types[scored.tokens][choices.owners]
        by_model.append(scored.ranks(scored.probabilities)[right])
        by_count.append(scored.ranks(choices.counts)[right & (choices.counts > 0)])
    top1, top3, baseline, baseline_top3 = (
        int((np.concatenate(ranks) < most).sum()) / len(tokens)
        for ranks in (by_model, by_count)
        for most in (1, 3)
    )
    tested, learnt = held_out & typed, ~held_out & typed
    pairings = text.token_words.astype(np.int64) * len(text.types) + text.token_types
    unseen = (
        float(np.isin(values[tested], values[learnt], invert=True).mean())
        for values in (text.token_words, text.token_types, pairings)
    )
    sizes = (len(tokens), int(tested.sum()), int(learnt.sum()))
    return Accuracy(top1, top3, baseline, baseline_top3, *sizes, Unseen(*unseen))
