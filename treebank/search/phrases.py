"""Find plain words, wherever the parser happened to divide them into tokens."""

import re
from functools import lru_cache
from itertools import pairwise

import numpy as np

from lextypes.spelling import is_unspaced
from treebank.search.corpus import Corpus, search_key
from treebank.search.cql import Has, InTurn, TokenQuery
from treebank.search.matches import Matches
from treebank.search.syntax import Value

# Between two words stands a space only where writing needs one. Elsewhere, as before a comma
# or in Japanese, stands a seam, at which a query may have a space or not.
_SEAM = "\x1f"
_BREAKS = f"\n {_SEAM}"
_EDGE_PUNCTUATION = re.compile(r"^\W+|(?<=\w)\W+$")


class RunningText:
    """The folded words of a whole corpus as one string, with a line for each sentence."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        words = [_seamed(word) for word in corpus.words]
        tokens = corpus.token_words
        opens = np.array([_needs_space(word[:1]) for word in words], bool)[tokens]
        closes = np.array([_needs_space(word[-1:]) for word in words], bool)[tokens]
        breaks = np.full(len(tokens), _BREAKS.index(_SEAM))
        apart = corpus.token_starts[1:] != corpus.token_ends[:-1]
        breaks[1:][closes[:-1] & opens[1:] & apart] = _BREAKS.index(" ")
        breaks[corpus.token_offsets[:-1]] = _BREAKS.index("\n")
        pieces = np.array([[mark + word for mark in _BREAKS] for word in words], object)
        self._text = "".join(pieces[tokens, breaks].tolist() if words else []) + "\n"
        lengths = np.array([len(word) + 1 for word in words], np.int64)[tokens]
        self._token_ends = np.cumsum(lengths)

    def find(self, phrase: str) -> Matches:
        """Every place where these whole words stand, inside a multiword entry too.

        If nothing is found, it tries again without punctuation at the ends, which many trees lack.
        """
        key = search_key(phrase)
        spans = self._spans(key) or self._spans(_EDGE_PUNCTUATION.sub("", key))
        places = np.array(spans, np.int64).reshape(-1, 2)
        firsts = np.searchsorted(self._token_ends, places[:, 0], "right")
        lasts = np.searchsorted(self._token_ends, places[:, 1], "left") + 1
        fresh = np.diff(firsts, prepend=-1) > 0
        found = Matches.of_tokens(self._corpus, firsts.astype(np.int32), lasts.astype(np.int32))
        return found.take(fresh)

    def _spans(self, key: str) -> list[tuple[int, int]]:
        letters = _seamed(key).replace(_SEAM, "")
        if not letters:
            return []
        rest = "".join(
            f"[ {_SEAM}]"
            if char == " "
            else ("" if before == " " else f"{_SEAM}?") + re.escape(char)
            for before, char in pairwise(letters)
        )
        # With its first letter in front the search is quick, and with the rest in a lookahead
        # it finds matches that overlap.
        pattern = re.compile(f"{re.escape(letters[0])}(?<=[{_BREAKS}].)(?=({rest})[{_BREAKS}])")
        return [(found.start(), found.end(1)) for found in pattern.finditer(self._text)]


def as_pattern(corpus: Corpus, phrase: Value) -> TokenQuery | None:
    """The phrase word by word, if it has a glob. A `?` at the end of a word is punctuation."""
    words = [Value(word) for word in phrase.source.split()]
    if any(Value(word.source.rstrip("?")).glob(search_key, corpus.words) for word in words):
        return TokenQuery(InTurn(tuple(Has("word", word) for word in words)))
    return None


def _seamed(text: str) -> str:
    words = text.split()
    seamed = words[0] if words else ""
    for word in words[1:]:
        seamed += (" " if _needs_space(seamed[-1]) and _needs_space(word[0]) else _SEAM) + word
    return seamed


@lru_cache(maxsize=1 << 14)
def _needs_space(char: str) -> bool:
    return char.isalnum() and not is_unspaced(char)
