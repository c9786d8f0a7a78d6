"""What is known about a word apart from its lexical types: its classes elsewhere, and its shape."""

import unicodedata
from functools import lru_cache
from itertools import groupby
from typing import Literal, NamedTuple

from crosslinks.queries.lexicon_classes import Classes

Kind = Literal[
    "always", "pos", "trait", "all-pos", "all-pos-ending", "ending", "start", "script", "length"
]
_LONG_WORD = 6


class Feature(NamedTuple):
    """A tuple, as a lexicon makes half a million and each is hashed."""

    kind: Kind
    value: str = ""
    dictionary: str = ""


def features_of(word: str, classes: Classes) -> list[Feature]:
    parts = sorted((label.dictionary, label.name) for label in classes.parts)
    traits = sorted((label.dictionary, label.name) for label in classes.traits)
    together = ", ".join(map(" ".join, parts))
    # A letter says much less than a kana or a kanji does.
    lengths = (1, 2, 3, 4) if word[-1] < "\u0900" else (1, 2)
    found = [
        Feature("always"),
        *(Feature("pos", name, dictionary) for dictionary, name in parts),
        *(Feature("trait", name, dictionary) for dictionary, name in traits),
        Feature("all-pos", together),
        Feature("all-pos-ending", f"{together} + {word[-1]}"),
        *(Feature("ending", word[-length:]) for length in lengths if length <= len(word)),
        Feature("start", word[0]),
        Feature("script", " + ".join(name for name, _ in groupby(map(_script, word)))),
        Feature("length", str(len(word)) if len(word) < _LONG_WORD else f"{_LONG_WORD}+"),
    ]
    if " " in word:
        found.append(Feature("ending", word[word.rindex(" ") :]))
    return list(dict.fromkeys(found))


@lru_cache(maxsize=16_384)
def _script(character: str) -> str:
    """The first word of its Unicode name, or what else sets it apart."""
    if character.isupper():
        return "capital"
    if not character.isalpha():
        return "digit" if character.isdigit() else "space" if character.isspace() else "sign"
    name = unicodedata.name(character, "other").replace("-", " ").split()[0].lower()
    return "han" if name == "cjk" else name
