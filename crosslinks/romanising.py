"""Kana in Latin letters, kana by kana, as Japanese grammars spell their predicates."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise, product

from crosslinks.kana import reading_key

_ROWS = {
    "": "あいうえお",
    "k": "かきくけこ",
    "g": "がぎぐげご",
    "s": "さしすせそ",
    "z": "ざじずぜぞ",
    "t": "たちつてと",
    "d": "だぢづでど",
    "n": "なにぬねの",
    "h": "はひふへほ",
    "b": "ばびぶべぼ",
    "p": "ぱぴぷぺぽ",
    "m": "まみむめも",
    "y": "や　ゆ　よ",
    "r": "らりるれろ",
    "w": "わゐ　ゑを",
}
_SYLLABLES = {
    kana: consonant + vowel
    for consonant, row in _ROWS.items()
    for kana, vowel in zip(row, "aiueo", strict=True)
} | {"ん": "n", "ゔ": "vu", "・": ""}
_HEPBURN = {"し": "shi", "じ": "ji", "ち": "chi", "つ": "tsu", "ふ": "fu"}
_SMALL = dict(zip("ぁぃぅぇぉゃゅょ", ("a", "i", "u", "e", "o", "ya", "yu", "yo"), strict=True))


@dataclass(frozen=True, slots=True)
class Romanisation:
    hepburn: bool = True
    """Whether し is `shi`, and not `si`."""
    keeps_d: bool = True
    """Whether づ is `du`, and not `zu`."""
    long_mark: str = "double"
    """What ー becomes: the vowel again, or these characters."""

    def spell(self, reading: str) -> str:
        """Empty unless the reading is all kana."""
        table = _SYLLABLES | (_HEPBURN if self.hepburn else {})
        if not self.keeps_d:
            table |= {"づ": "zu", "ぢ": table["じ"]}
        text = ""
        for before, kana in pairwise(f" {reading_key(reading)}"):
            if kana in _SMALL and before == "う":
                text = f"{text[:-1]}w{_SMALL[kana]}"
            elif kana in _SMALL:
                text = _with_small(text, _SMALL[kana])
            elif kana == "ー":
                text += text[-1:] if self.long_mark == "double" else self.long_mark
            elif kana == "っ" or (kana in table and not kana.isspace()):
                text += table.get(kana, kana)
            else:
                return ""
        return re.sub("っ+([a-z]?)", r"\1\1", text)


def _with_small(text: str, small: str) -> str:
    """A small kana takes the place of the vowel before it: きゃ, しゃ, ファ."""
    if re.search("(sh|ch|j)i$", text):
        return text[:-1] + small[-1]
    return text[:-1] + small if re.search("[^aiueo][aiueo]$", text) else text + small


def learn_romanisation(pairs: Iterable[tuple[str, str]]) -> Romanisation | None:
    """The one that turns most of the kana words into their lemmas. None if none suits a third."""
    known = list(pairs)
    choices = [
        Romanisation(*each) for each in product((True, False), (True, False), ("double", "-", ""))
    ]
    fits = {each: sum(each.spell(word) == lemma for word, lemma in known) for each in choices}
    best = max(choices, key=fits.__getitem__)
    return best if 3 * fits[best] > len(known) else None
