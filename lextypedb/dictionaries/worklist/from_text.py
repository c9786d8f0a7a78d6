"""The words of a text that the lexicon lacks, and how much of the text it covers."""

import time
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from crosslinks.queries.word_sets import types_by_key
from lextypedb.dictionaries.worklist.cutting import Word, in_longer_entries, sentences_of, words_of
from lextypedb.dictionaries.worklist.gaps import Gap, Occurrence
from lextypedb.dictionaries.worklist.lemmas import lemmas_of
from lextypedb.dictionaries.worklist.tagging import Tagging, tagging_for
from lextypedb.dictionaries.worklist.untagged import LexiconCutter
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.morphology import analyse_forms
from lextypes.errors import LimitError
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

_FORMS_AT_ONCE = 500


@dataclass(frozen=True, slots=True)
class TextLimits:
    characters: int
    seconds: float


ON_A_PAGE = TextLimits(300_000, 30)
IN_A_PROGRAM = TextLimits(5_000_000, 900)


class Clock:
    """The time that one text may take."""

    def __init__(self, seconds: float) -> None:
        self._seconds, self._deadline = seconds, time.monotonic() + seconds

    def check(self) -> float:
        """Returns the seconds that are left."""
        if (left := self._deadline - time.monotonic()) <= 0:
            message = _("The text took more than %(most)s seconds. Send it in parts.")
            raise LimitError(message % {"most": f"{self._seconds:g}"})
        return left


@dataclass(frozen=True, slots=True)
class TextCoverage:
    """A token is covered if some entry can be spelled so. It may still lack the right one."""

    tokens: int
    covered_tokens: int
    sentences: int
    covered_sentences: int
    """Those in which every token is covered."""
    tagger: str
    """What cut the text and gave the lemmas. Empty for the lexicon and its spelling rules."""
    inflects: bool
    """False for a snapshot that version 0.1.0 made, of which only the entries' words are known."""


@dataclass(frozen=True, slots=True)
class _Token:
    number: int
    """Of its sentence."""
    sentence: str
    word: Word
    is_covered: bool = False

    @property
    def occurrence(self) -> Occurrence:
        return Occurrence(self.sentence, self.word.start, self.word.end)


def gaps_in_text(
    snapshot: Snapshot, text: str, most: int, clock: Clock
) -> tuple[list[Gap], TextCoverage]:
    """The commonest first. A known word is among them where the text uses it in another class.

    `most` is the limit on its characters.
    """
    if len(text) > most:
        message = _("The text has more than %(most)s characters. Send it in parts.")
        raise LimitError(message % {"most": f"{most:,}"})
    tagging, known = tagging_for(snapshot), types_by_key(snapshot)
    cutter = tagging or LexiconCutter(snapshot, clock.check)
    doubtful: list[_Token] = []
    tokens = sentences = 0
    for sentence in sentences_of(text):
        clock.check()
        words = words_of(sentence, cutter, known)
        count = sum(word.is_word for word in words)
        tokens, sentences = tokens + count, sentences + bool(count)
        doubtful += [
            _Token(sentences, sentence, w) for w in _not_plainly_known(words, known, tagging)
        ]
    made = _types_of_forms(snapshot, {token.word.form for token in doubtful}, clock)

    missing = []
    for token in doubtful:
        types = [*_types(token.word, known), *made.get(token.word.form, ())]
        if _is_gap(token.word, types, tagging):
            missing.append(replace(token, is_covered=bool(types)))
    untagged = {each.word.form for each in missing if not each.word.lemma}
    names = {each.word.form for each in missing if each.occurrence.is_capitalised}
    lemmas = lemmas_of(snapshot, untagged, names, clock.check)
    gaps: dict[str, Gap] = {}
    for token in missing:
        word = token.word
        lemma = word.lemma or lemmas[word.form]
        gap = gaps.setdefault(lemma, Gap(lemma))
        gap.add(token.occurrence, word.tag)
    uncovered = [token.number for token in missing if not token.is_covered]
    coverage = TextCoverage(
        *(tokens, tokens - len(uncovered), sentences, sentences - len(set(uncovered))),
        tagger=tagging.tagger.name if tagging else "",
        inflects=can_run(snapshot),
    )
    return sorted(gaps.values(), key=lambda gap: (-gap.count, gap.word)), coverage


def _types(word: Word, known: Mapping[str, Sequence[str]]) -> list[str]:
    """Grammars differ in which apostrophe they write."""
    forms = {word.form, word.lemma, word.form.replace("’", "'"), word.form.replace("'", "’")}
    return [name for form in forms for name in known.get(fold_word(form), ())]


def _is_gap(word: Word, types: Sequence[str], tagging: Tagging | None) -> bool:
    return not types or bool(tagging and tagging.is_another_use(word.tag, types, word.is_shown))


def _not_plainly_known(
    words: Sequence[Word], known: Mapping[str, Sequence[str]], tagging: Tagging | None
) -> Iterator[Word]:
    doubtful = [
        place
        for place, word in enumerate(words)
        if word.is_word and _is_gap(word, _types(word, known), tagging)
    ]
    covered = in_longer_entries(words, known) if doubtful else set()
    return (words[place] for place in doubtful if place not in covered)


def _types_of_forms(
    snapshot: Snapshot, forms: Collection[str], clock: Clock
) -> dict[str, list[str]]:
    """The types of the entries of which the grammar's rules make each form."""
    ordered = sorted(forms)
    types: dict[str, list[str]] = defaultdict(list)
    for start in range(0, len(ordered), _FORMS_AT_ONCE):
        some = ordered[start : start + _FORMS_AT_ONCE]
        for form, own in analyse_forms(snapshot, some, clock.check()).items():
            types[form] += [each.type for each in own.found]
    # Time that ran out would have left some forms unchecked.
    clock.check()
    return types
