"""Cutting a sentence where there is no tagger: by the lexicon, its spelling rules, and script."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache

from crosslinks.queries.word_sets import types_by_key
from lextypedb.reference.running.morphology import analyse_forms, analyser_of
from lextypes.models import Snapshot
from lextypes.spelling import fold_word, is_unspaced
from treebank.highlights import Span
from treebank.tagging.segmenting import Method, segment

_KEPT_FORMS = 50_000
_LONGEST_ENDING = 2
# The cheapest cut wins, and a word of the lexicon costs 1.
_INFLECTED = 1.1
# Most single kanji are words, and still two side by side are more often one new word.
_KANJI, _ONE_KANJI = re.compile("[一-鿿]"), 1.4
_NEW_JAPANESE_WORDS = (
    (re.compile("[ァ-ヺ][ァ-ヺー]+"), 1.9),
    (re.compile("[一-鿿][一-鿿々]"), 2.7),
    (re.compile("[一-鿿][ぁ-ゖ]?[うくぐすつぬぶむるい]"), 5.0),
)


class LexiconCutter:
    def __init__(self, snapshot: Snapshot, seconds_left: Callable[[], float]) -> None:
        self._snapshot, self._seconds_left = snapshot, seconds_left
        self._known = types_by_key(snapshot)
        self._is_japanese = snapshot.language.split("-")[0] == "ja"
        self._looks_inflected = lru_cache(_KEPT_FORMS)(self._has_known_stem)
        self._unifies: dict[str, bool] = {}

    def spans(self, sentence: str) -> list[Span]:
        """Where the writer has put spaces between the words, they are not cut further."""
        found = segment(sentence, lambda word: 1.0 if fold_word(word) in self._known else None)
        is_settled = found.method == Method.SPACES
        while not is_settled:
            found = segment(sentence, self._cost)
            # Unification is slow, so only the pieces of the best cut so far are put to it.
            is_settled = self._all_unify({sentence[each.start : each.end] for each in found.spans})
        return found.spans

    def _cost(self, word: str) -> float | None:
        key = fold_word(word)
        if key in self._known:
            return _ONE_KANJI if self._is_japanese and _KANJI.fullmatch(key) else 1.0
        if self._unifies.get(word, True) and self._looks_inflected(word):
            return _INFLECTED
        shapes = _NEW_JAPANESE_WORDS if self._is_japanese else ()
        return next((cost for shape, cost in shapes if shape.fullmatch(key)), None)

    def _all_unify(self, pieces: set[str]) -> bool:
        """Checks those that were taken for inflected forms, and have not been checked before."""
        new = [
            each
            for each in pieces - self._unifies.keys()
            if fold_word(each) not in self._known and self._looks_inflected(each)
        ]
        made = analyse_forms(self._snapshot, new, self._seconds_left()) if new else {}
        self._unifies |= {form: bool(own.found) for form, own in made.items()}
        return all(self._unifies[form] for form in made)

    def _has_known_stem(self, form: str) -> bool:
        """Undoing the spelling rules is slow, so a form must begin as some word does."""
        if form[: max(1, len(form) - _LONGEST_ENDING)] not in self._beginnings:
            return False
        stems = analyser_of(self._snapshot).spelling.routes(form).steps
        return any(fold_word(stem) in self._known for (stem,) in stems)

    @cached_property
    def _beginnings(self) -> set[str]:
        words = filter(is_unspaced, self._known)
        return {word[:end] for word in words for end in range(1, len(word) + 1)}
