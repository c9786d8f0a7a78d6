"""What the model knows of a token's surroundings, as hashed features."""

import unicodedata
from collections.abc import Mapping, Sequence
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from treebank.search.corpus import Numbers
from treebank.tagging.text import NO_TYPE, Spellings, TaggedText, TypeCounts

Hashes = NDArray[np.uint32]

# A word is seen as itself (w), its ending (e), its commonest type (t), or its set of types (s).
# The number is its distance from the token. Features that leave out `w0` serve all words alike.
_ORDERED = """
    w0, s0, e0, w-1, w1, t-1, t1, t-1 t1, t1 t2, t-2 t-1, s0 t-1, s0 t1, s0 w1,
    w0 w-1, w0 w1, w0 w-2, w0 w2, w0 t-1, w0 t1, w0 t2, w0 t-2, w0 e-1, w0 s-1, w0 s1,
    w0 w-1 w1, w0 w1 w2, w0 w-2 w-1, w0 t-1 t1, w0 t1 t2, w0 t-2 t-1
"""
# Within each of these, a word counts the same at any of the distances.
_BAGS = (
    "w0 w1, w0 w2, w0 w3, w0 w4, w0 w5",
    "w0 t2, w0 t3, w0 t4, w0 t5",
    "w0 t-2, w0 t-3, w0 t-4",
)
_NAMED = [
    *((template, template.strip()) for template in _ORDERED.split(",")),
    *((template, bag) for bag in _BAGS for template in bag.split(",")),
]
TEMPLATES = [tuple((part[0], int(part[1:])) for part in each.split()) for each, _ in _NAMED]
"""For each feature, the view and the distance of each of its parts."""
_VIEWS = "wets"
REACH = 5
_MIXERS = np.array([0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D], np.uint32)


def _hash(text: str) -> int:
    return crc32(text.encode(errors="replace"))


class Contexts:
    """The features of any token of a text, made on demand so that memory stays small."""

    def __init__(
        self, text: TaggedText, counts: TypeCounts, spellings: Spellings, annotated: bool = False
    ) -> None:
        """If `annotated`, a neighbour is seen with the type that the text gives it."""
        views = [_views(word, counts.get(word, {}), spellings.get(word, ())) for word in text.words]
        of_tokens = np.array(views, np.uint32).reshape(-1, len(_VIEWS))[text.token_words]
        typed = text.token_types != NO_TYPE
        if annotated and typed.any():
            names = np.array([_hash(name) for name in text.types], np.uint32)
            of_tokens[typed, _VIEWS.index("t")] = names[text.token_types[typed]]
        # Rows of zeros stand between the sentences.
        rows = np.arange(len(of_tokens)) + REACH * (text.token_sentences.astype(np.int64) + 1)
        padded = np.zeros((rows.max(initial=0) + REACH + 1, len(_VIEWS)), np.uint32)
        padded[rows] = of_tokens
        self._cells, self._starts = padded.ravel(), rows * len(_VIEWS)

        self._salts = np.array([_hash(name) for _, name in _NAMED], np.uint32)
        self._offsets = np.zeros((len(_MIXERS), len(self._salts)), np.int64)
        self._mixers = np.zeros(self._offsets.shape, np.uint32)
        for feature, template in enumerate(TEMPLATES):
            for slot, (view, distance) in enumerate(template):
                self._offsets[slot, feature] = distance * len(_VIEWS) + _VIEWS.index(view)
                self._mixers[slot, feature] = _MIXERS[slot]

    def features(self, tokens: Numbers) -> Hashes:
        """A row for each token."""
        parts = self._cells.take(self._starts[tokens, None, None] + self._offsets) * self._mixers
        hashes: Hashes = parts[:, 0] + parts[:, 1] + parts[:, 2] + self._salts
        hashes ^= hashes >> 15
        hashes *= _MIXERS[0]
        return hashes


def _views(word: str, counts: Mapping[str, int], spelled: Sequence[str]) -> list[int]:
    ending = word[-3:] if word.isascii() else word[-1:]
    if counts:
        most = max(counts.values())
        usual = sorted(name for name, tokens in counts.items() if tokens * 10 >= most)
        commonest = max(usual, key=counts.__getitem__)
    elif spelled:
        usual = sorted(spelled)
        commonest = spelled[0]
    else:
        commonest = unicodedata.name(word[-1:] or " ", "").partition(" ")[0]
        usual = [commonest]
    return [_hash(word), _hash(ending), _hash(commonest), _hash(" ".join(usual))]
