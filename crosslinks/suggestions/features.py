"""What is known about a word apart from its lexical types: its classes elsewhere, and its shape."""

import unicodedata
from functools import lru_cache
from itertools import groupby
from typing import Literal, NamedTuple

from crosslinks.queries.lexicon_classes import Classes, Label

Kind = Literal[
    "always", "pos", "trait", "all-pos", "all-pos-ending", "ending", "start", "script", "length"
]
_LONG_WORD = 6


class Feature(NamedTuple):
    """A tuple, as a lexicon makes half a million and each is hashed."""

    kind: Kind
    value: str = ""
    dictionary: str = ""


# Words share most of their features, so each is made once.
_feature = lru_cache(maxsize=32_768)(Feature)


def features_of(word: str, classes: Classes) -> list[Feature]:
    of_classes, together = _class_features(classes.parts, classes.traits)
    # A letter says much less than a kana or a kanji does.
    endings = [word[-length:] for length in range(1, 5 if word[-1] < "\u0900" else 3)]
    if " " in word:
        endings.append(word[word.rindex(" ") :])
    return [
        *of_classes,
        _feature("all-pos-ending", f"{together} + {word[-1]}"),
        *[_feature("ending", ending) for ending in dict.fromkeys(endings)],
        _feature("start", word[0]),
        _feature("script", " + ".join([name for name, _ in groupby(map(_script, word))])),
        _feature("length", str(len(word)) if len(word) < _LONG_WORD else f"{_LONG_WORD}+"),
    ]


@lru_cache(maxsize=8_192)
def _class_features(parts: frozenset[Label], traits: frozenset[Label]) -> tuple[list[Feature], str]:
    """The features, and a name for the whole set of parts of speech."""
    together = ", ".join(map(" ".join, sorted(parts)))
    found = [
        _feature("always"),
        *(_feature("pos", name, dictionary) for dictionary, name in sorted(parts)),
        *(_feature("trait", name, dictionary) for dictionary, name in sorted(traits)),
        _feature("all-pos", together),
    ]
    return found, together


@lru_cache(maxsize=16_384)
def _script(character: str) -> str:
    """The first word of its Unicode name, or what else sets it apart."""
    if character.isupper():
        return "capital"
    if not character.isalpha():
        return "digit" if character.isdigit() else "space" if character.isspace() else "sign"
    name = unicodedata.name(character, "other").replace("-", " ").split()[0].lower()
    return "han" if name == "cjk" else name
