"""Citation forms that differ by convention: Juman lists 綺麗だ where a grammar has 綺麗."""

import re
from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True, slots=True)
class Convention:
    pos: str
    """A pattern for the names of the parts of speech that it holds for."""
    listed: str
    """How the word ends in the dictionary."""
    cited: str
    """How it may end in a grammar instead."""


_JUMAN_ADJECTIVES = "形容詞|助動詞|接尾辞-形容詞性.*"
CONVENTIONS = (
    Convention(_JUMAN_ADJECTIVES, "だ", ""),
    Convention(_JUMAN_ADJECTIVES, "たる", ""),
    # ko-dic lists the bare stems of verbs and adjectives.
    Convention("V[VAX]", "", "다"),
)


@lru_cache(maxsize=1024)
def conventions_of(pos: str) -> tuple[Convention, ...]:
    return tuple(each for each in CONVENTIONS if re.fullmatch(each.pos, pos))


def cited_forms(word: str, pos: str) -> list[str]:
    """The other ways in which a grammar may cite a dictionary's word."""
    return [
        stem + each.cited
        for each in conventions_of(pos)
        if word.endswith(each.listed) and (stem := word.removesuffix(each.listed))
    ]


def listed_forms(word: str) -> list[str]:
    """The other forms under which a dictionary may list a word. `cited_forms` checks each."""
    if word.isascii():
        return []
    return [
        stem + each.listed
        for each in CONVENTIONS
        if word.endswith(each.cited) and (stem := word.removesuffix(each.cited))
    ]
