"""What a query has found, and the orders in which it can be listed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from treebank.search.corpus import Corpus, Numbers

ORDERS = ("left", "match", "right")
_TOKENS_COMPARED = 4
_ROWS_AT_A_TIME = 10_000


@dataclass(frozen=True, slots=True)
class Matches:
    """Parallel arrays. A match covers the tokens from its `first` up to, and without, its `last`.

    A predication that cannot be traced to any token covers none, at the start of its sentence.
    """

    sentences: Numbers
    firsts: Numbers
    lasts: Numbers
    predications: Numbers | None = None
    """For a fingerprint: the predication that each term matched, a column for each term."""
    nodes: Numbers | None = None
    """For a tree pattern: the node that matched."""

    @classmethod
    def of_tokens(cls, corpus: Corpus, firsts: Numbers, lasts: Numbers) -> "Matches":
        return cls(corpus.token_sentences[firsts], firsts, lasts)

    def __len__(self) -> int:
        return len(self.sentences)

    def take(self, which: NDArray[Any] | slice) -> "Matches":
        """The matches that a mask, a list of indexes or a slice picks."""
        predications = None if self.predications is None else self.predications[which]
        nodes = None if self.nodes is None else self.nodes[which]
        places = self.sentences[which], self.firsts[which], self.lasts[which]
        return Matches(*places, predications, nodes)


def rows_of(*columns: NDArray[Any]) -> Iterator[tuple[Any, ...]]:
    """Parallel arrays as rows of Python numbers, a batch at a time: all would take gigabytes."""
    for start in range(0, len(columns[0]), _ROWS_AT_A_TIME):
        batch = (column[start : start + _ROWS_AT_A_TIME].tolist() for column in columns)
        yield from zip(*batch, strict=True)


def in_order(corpus: Corpus, matches: Matches, order: str = "") -> Matches:
    """Sorted by one of `ORDERS` (descending if it starts with `-`), or else in corpus order.

    The left context is compared from the match outwards.
    """
    by_token = np.argsort(matches.firsts, kind="stable")
    serials = corpus.serials[matches.sentences[by_token]]
    matches = matches.take(by_token[np.argsort(serials, kind="stable")])
    side = order.removeprefix("-")
    if side not in ORDERS or not len(matches):
        return matches
    begins = corpus.token_offsets[matches.sentences]
    ends = matches.lasts if side == "match" else corpus.token_offsets[matches.sentences + 1]
    origin = {"left": matches.firsts - 1, "match": matches.firsts, "right": matches.lasts}[side]
    keys = []
    for distance in range(_TOKENS_COMPARED):
        tokens = origin - distance if side == "left" else origin + distance
        inside = (tokens >= begins) & (tokens < ends)
        keys.append(np.where(inside, corpus.token_words.take(tokens, mode="clip"), -1))
    # Two words fit in one number, and half as many keys take half as long to sort.
    sign = -1 if order.startswith("-") else 1
    pairs = zip(keys[::2], keys[1::2], strict=True)
    merged = [sign * ((near.astype(np.int64) << 32) + far) for near, far in pairs]
    return matches.take(np.lexsort(merged[::-1]))
