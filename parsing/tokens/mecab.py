"""MeCab's opinion on Japanese text, where the `japanese` extra is installed."""

import re

from lextypes.mecab import morphemes
from parsing.tokens.lattice import Tag

_KANA = re.compile("[\u3041-\u30fa]")
_KATAKANA = re.compile("[\u30a1-\u30faー]+")


def mecab_words(text: str) -> dict[tuple[int, int], Tag]:
    """The characters of each word, with its tag. Empty without MeCab, or if the text has no kana.

    A tag is spelled as grammars expect it of ChaSen: `名詞-一般:n-n`, `動詞-自立:一段-連用形`.
    """
    words = {}
    for start, end, features in morphemes(text) if _KANA.search(text) else ():
        speech = "-".join(part for part in features[:4] if part != "*")
        inflection = "-".join(part.replace("*", "n") for part in features[4:6])
        words[start, end] = Tag(f"{speech}:{inflection}")
    # MeCab cuts a loan word that it lacks into pieces that it has, so the whole is offered too.
    by_end = {end: tag for (_, end), tag in words.items()}
    for run in _KATAKANA.finditer(text):
        if run.end() in by_end:
            words.setdefault(run.span(), by_end[run.end()])
    return words
