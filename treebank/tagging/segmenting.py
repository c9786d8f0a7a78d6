"""Cutting a pasted sentence into the words that a grammar knows. A space always ends a word."""

import math
import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from lextypes.mecab import has_mecab, morphemes
from lextypes.spelling import is_unspaced
from treebank.highlights import Span

Cost = Callable[[str], float | None]
"""The negative logarithm of a word's probability, or None for an unknown word."""

_UNKNOWN_WORD, _UNKNOWN_PIECE = 12.0, 7.0
_MOST_PIECES = 16
_CHUNK = re.compile(r"[^\s\x00-\x1f\x7f\u200b\ufeff]+")
_NUMBER = re.compile(r"\d+(?:[.,:]\d+)+")
_CLITIC = re.compile(r"(\w+)(\w['’]\w+)")


class Method(StrEnum):
    SPACES = "spaces"
    MECAB = "mecab"
    LEXICON = "lexicon"


@dataclass(frozen=True, slots=True)
class Segmentation:
    spans: list[Span]
    method: Method


def segment(
    text: str, cost: Cost, japanese: bool = False, breaks: Collection[int] = ()
) -> Segmentation:
    """Text in a script without spaces counts as segmented if half its chunks are known words.

    A word also ends at each of the `breaks`, which are places in the text.
    """
    parts = pairwise(sorted({0, *breaks, len(text)}))
    chunks = [chunk for start, end in parts for chunk in _CHUNK.finditer(text, start, end)]
    words = [chunk[0] for chunk in chunks if not is_punctuation(chunk[0])]
    unknown = [word for word in words if is_unspaced(word) and cost(word) is None]
    if 2 * len(unknown) <= len(words):
        method = Method.SPACES
    else:
        method = Method.MECAB if japanese and has_mecab() else Method.LEXICON
    spans = []
    for chunk in chunks:
        if method == Method.SPACES and cost(chunk[0]) is not None:
            cuts = [0, len(chunk[0])]
        else:
            cuts = _cheapest(chunk[0], _possible_cuts(chunk[0], cost, method), cost, method)
        spans += [Span(chunk.start() + start, chunk.start() + end) for start, end in pairwise(cuts)]
    return Segmentation(spans, method)


def is_punctuation(text: str) -> bool:
    return all(unicodedata.category(sign)[0] not in "LN" for sign in text)


def _possible_cuts(chunk: str, cost: Cost, method: Method) -> list[int]:
    cuts = {0, len(chunk)}
    if method == Method.MECAB:
        cuts.update(morpheme.end for morpheme in morphemes(chunk))
    else:
        before = chunk[0]
        for place, sign in enumerate(chunk):
            if unicodedata.category(sign)[0] != "M":
                pair = before + sign
                if not pair.isalnum() or (method == Method.LEXICON and is_unspaced(pair)):
                    cuts.add(place)
                before = sign
        # A clitic such as n't begins before its apostrophe.
        for found in _CLITIC.finditer(chunk):
            if cost(found[1]) is not None and cost(found[2]) is not None:
                cuts.add(found.end(1))
    for number in _NUMBER.finditer(chunk):
        cuts -= set(range(number.start() + 1, number.end()))
    return sorted(cuts)


def _cheapest(chunk: str, cuts: Sequence[int], cost: Cost, method: Method) -> list[int]:
    """Those of the cuts that make the likeliest run of words, by Viterbi's algorithm."""
    best = [(0.0, 0)]
    for last in range(1, len(cuts)):
        ways = []
        for first in range(max(last - _MOST_PIECES, 0), last):
            word = chunk[cuts[first] : cuts[last]]
            price = cost(word)
            if price is None:
                whole = last - first == 1 or (method == Method.LEXICON and _is_one_script(word))
                price = _UNKNOWN_WORD + _UNKNOWN_PIECE * (last - first) if whole else math.inf
            ways.append((best[first][0] + price, first))
        best.append(min(ways))
    path = [len(cuts) - 1]
    while path[-1]:
        path.append(best[path[-1]][1])
    return [cuts[place] for place in reversed(path)]


def _is_one_script(word: str) -> bool:
    # A Unicode name begins with the script: the long vowel mark's is KATAKANA-HIRAGANA.
    return word.isalnum() and len({unicodedata.name(sign, "")[:3] for sign in word}) == 1
