"""When two names, or two words, count as the same."""

import re
import unicodedata
from collections.abc import Sequence

# Thai, Lao, Tibetan, Myanmar, Khmer, CJK signs and kana, Han, and full- and half-width forms.
_UNSPACED = re.compile(
    "[\u0e00-\u0fff\u1000-\u109f\u1780-\u17ff\u2e80-\u30ff\u31f0-\u9fff\uf900-\ufaff"
    "\uff00-\uff9f\U00020000-\U000323af]"
)
# Scripts that say which language a lexicon is of.
_OWN_SCRIPTS = {"ja": re.compile("[\u3041-\u30fa]"), "ko": re.compile("[\uac00-\ud7a3]")}


def fold_name(name: str) -> str:
    """The key of a type or instance: names ignore case, and U+FEFF is no part of them."""
    return name.lower().replace("\ufeff", "")


def fold_word(word: str) -> str:
    """The key under which a query finds a word, whatever its case and width."""
    return word.lower() if word.isascii() else unicodedata.normalize("NFKC", word).casefold()


def fold_predicate(predicate: str) -> str:
    """The key that joins an entry to the MRSs: in lower case and without `_rel`."""
    return predicate.lower().removesuffix("_rel")


def is_unspaced(text: str) -> bool:
    """Whether the text has a script that is written without spaces between words."""
    return _UNSPACED.search(text) is not None


def join_word(parts: Sequence[str]) -> str:
    """The word that an orthography spells: spaces between parts, but not in unspaced scripts."""
    if len(parts) == 1:
        return parts[0]
    word = ""
    for part in parts:
        spaced = word and not is_unspaced(word[-1] + part[:1])
        word += f" {part}" if spaced else part
    return word


def language_of_script(words: Sequence[str]) -> str:
    """The language whose own script a tenth of the words have; empty if there is none."""
    some = words[:: len(words) // 1000 + 1]
    for language, script in _OWN_SCRIPTS.items():
        if sum(script.search(word) is not None for word in some) > len(some) / 10:
            return language
    return ""
