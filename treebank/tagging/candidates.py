"""The types between which the model chooses for each word."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from treebank.search.corpus import Numbers
from treebank.tagging.text import Spellings, TaggedText, TypeCounts

Reals = NDArray[np.float32]


@dataclass(frozen=True, slots=True)
class Choices:
    """The candidates of some tokens, one run after another."""

    starts: Numbers
    """Of each token's run."""
    owners: Numbers
    """Of each candidate: the place of its token among those asked for."""
    types: Numbers
    counts: Reals
    """How often training saw the word with the type."""


class Candidates:
    """For each word of a text, the types that training saw it with and those of the lexicon."""

    def __init__(
        self, text: TaggedText, counts: TypeCounts, spellings: Spellings, types: Sequence[str]
    ) -> None:
        numbers = {name: number for number, name in enumerate(types)}
        runs: list[Mapping[str, int]] = [
            dict.fromkeys(spellings.get(word, ()), 0) | counts.get(word, {}) for word in text.words
        ]
        sizes = np.array([len(run) for run in runs], np.int32)
        self.sizes: Numbers = sizes[text.token_words]
        """How many each token has."""
        self._firsts = (np.cumsum(sizes) - sizes)[text.token_words]
        self._types = np.array([numbers[name] for run in runs for name in run], np.int32)
        self._counts = np.array([tokens for run in runs for tokens in run.values()], np.float32)

    def of(self, tokens: Numbers) -> Choices:
        """Each of the tokens must have at least one."""
        sizes = self.sizes[tokens]
        starts = np.cumsum(sizes, dtype=np.int32) - sizes
        owners = np.repeat(np.arange(len(tokens), dtype=np.int32), sizes)
        pairs = np.arange(len(owners)) + (self._firsts[tokens] - starts)[owners]
        return Choices(starts, owners, self._types[pairs], self._counts[pairs])
