"""A user's text as sentences, and those as words."""

import re
import unicodedata
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace

from lextypedb.dictionaries.worklist.tagging import Tagging, is_shown_by_context
from lextypedb.dictionaries.worklist.untagged import LexiconCutter
from lextypes.spelling import fold_word, is_unspaced, join_word

_LONGEST_SENTENCE = 400
_LONGEST_WORD = 100
_MOST_PARTS = 6
_STRAY = ("っ", "ッ", "ー")
_SENTENCE_END = re.compile(
    r"(?<=[。！？])(?![」』）。！？])|(?<=[a-z0-9][a-z0-9)][.!?])\s+(?=[A-Z“])|\n"
)
_UNSTORABLE = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")
# In text that has been cut into words, the stretches between spaces are about this short.
_CUT_WORD_LETTERS = 3.5


@dataclass(frozen=True, slots=True)
class Word:
    start: int
    end: int
    form: str
    lemma: str = ""
    """With `tag`, empty where there is no tagger."""
    tag: str = ""
    is_shown: bool = False
    """Whether its neighbours show that it is used as the tag says."""

    @property
    def is_word(self) -> bool:
        """Numbers, signs and endless strings are not words for a lexicon."""
        has_letter = any(unicodedata.category(sign) in ("Ll", "Lu", "Lo") for sign in self.form)
        return has_letter and len(self.form) <= _LONGEST_WORD


def sentences_of(text: str) -> Iterator[str]:
    for part in _SENTENCE_END.split(_UNSTORABLE.sub(" ", text.replace("\r", "\n"))):
        part, start = " ".join(part.split()), 0
        while start < len(part):
            end = start + _LONGEST_SENTENCE
            if end < len(part):
                end = max(part.rfind(" ", start, end), part.rfind("、", start, end)) + 1 or end
            yield part[start:end].strip()
            start = end


def words_of(sentence: str, cutter: Tagging | LexiconCutter, known: Container[str]) -> list[Word]:
    """By the tagger, or else at spaces and punctuation and by the lexicon's own words."""
    if isinstance(cutter, LexiconCutter):
        spans = cutter.spans(sentence)
        return [Word(span.start, span.end, sentence[span.start : span.end]) for span in spans]
    words = [
        Word(w.start, w.end, _joined(sentence[w.start : w.end]), cutter.lemma(w), w.pos)
        for w in cutter.tagger.words(sentence)
    ]
    words = _with_stray_endings(words, known)
    for place, word in enumerate(words):
        before = words[place - 1].tag if place else ""
        after = [text for each in words[place + 1 : place + 2] for text in (each.form, each.lemma)]
        if is_shown_by_context(word.tag, before, after):
            words[place] = replace(word, is_shown=True)
    chunks = sentence.split()
    is_cut = len(chunks) > 2 and len(sentence) / len(chunks) - 1 <= _CUT_WORD_LETTERS
    return _as_written(words) if is_cut else words


def _joined(form: str) -> str:
    return form.replace(" ", "") if is_unspaced(form) else form


def _with_stray_endings(words: Sequence[Word], known: Container[str]) -> list[Word]:
    """A tagger cuts the ending off a verb that it lacks, as in ググ + っ, which starts no word."""
    whole: list[Word] = []
    for word in words:
        if whole and word.form in _STRAY and word.form not in known and whole[-1].end == word.start:
            whole[-1] = Word(whole[-1].start, word.end, whole[-1].form + word.form)
        else:
            whole.append(word)
    return whole


def _as_written(words: Sequence[Word]) -> list[Word]:
    """Where the writer has put spaces between the words, the tagger does not cut them further."""
    whole: list[Word] = []
    for word in words:
        last = whole[-1] if whole else None
        if last and last.end == word.start and last.is_word and word.is_word:
            whole[-1] = Word(
                last.start, word.end, last.form + word.form, word.lemma and last.form + word.lemma
            )
        else:
            whole.append(word)
    return whole


def in_longer_entries(words: Sequence[Word], known: Container[str]) -> set[int]:
    """The places of the words that are part of an entry of several, whose last may be inflected."""
    places: set[int] = set()
    for first in range(len(words) - 1):
        spaced = solid = words[first].form
        for last in range(first + 1, min(first + _MOST_PARTS, len(words))):
            word = words[last]
            spaced, lemma = join_word([spaced, word.form]), solid + word.lemma
            solid += word.form
            if any(
                fold_word(each) in known for each in (spaced, solid, lemma if word.lemma else "")
            ):
                places.update(range(first, last + 1))
    return places
