"""Readings are written in hiragana by some dictionaries and in katakana by others."""

import re

from lextypes.spelling import fold_word

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_KANA = re.compile("[ぁ-ゖァ-ヺー・]+")


def reading_key(reading: str) -> str:
    """The key under which a reading is found, in whichever kana and width."""
    return fold_word(reading).translate(_TO_HIRAGANA)


def is_kana(text: str) -> bool:
    return _KANA.fullmatch(text) is not None
