"""A typed sentence with its words' types ranked: first by the words alone, then with its parse."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from lextypedb.annotating.which_type.by_parse import combined, with_parsed_types
from lextypedb.annotating.which_type.by_words import Neighbours
from lextypedb.annotating.which_type.cutting import cut_text
from lextypedb.annotating.which_type.learnt import Learnt
from lextypedb.annotating.which_type.readings import Answer, Question
from lextypedb.annotating.which_type.vocabulary import Vocabulary
from lextypedb.annotating.which_type.words import Stretch, Word
from lextypes.models import Snapshot


class TypedSentence:
    def __init__(
        self, snapshot: Snapshot, learnt: Learnt, text: str, fixed: Mapping[Stretch, str]
    ) -> None:
        """`fixed` has the types that the annotator has chosen."""
        self.text, self._fixed, self._gaps = text, fixed, learnt.gaps
        self._vocabulary = vocabulary = Vocabulary(snapshot, learnt)
        cut = cut_text(snapshot, text, vocabulary)
        self.method = cut.method
        tokens = vocabulary.words(text, cut.forms)
        self._words = self._with_fixed([*tokens, *vocabulary.multiwords(text, tokens)])
        tokens = self._words[: len(tokens)]
        # Punctuation that no tree has would only hide the real neighbours.
        context = [each for each in tokens if each.candidates or vocabulary.cost(each.form)]
        self.neighbours = Neighbours(learnt.model, context)
        ranked = self.neighbours.ranked(self._words)
        self.tokens, self.multiwords = ranked[: len(tokens)], ranked[len(tokens) :]
        self.joined = [each.stretch for each in self.multiwords if each.fixed]
        """The multiwords that are taken as one word."""

    def question(self, explains: bool = True) -> Question:
        words = (*self.tokens, *self.multiwords)
        chances = {(w.stretch, c.type): c.by_words or 0.0 for w in words for c in w.candidates}
        return Question(self.text, chances, self._fixed, explains)

    def take(self, answer: Answer) -> None:
        """Ranks the types anew with the readings, and cuts as the likeliest of them does."""
        if not answer.readings:
            return
        foreseen = {each.stretch for each in self._words}
        found = {where for (where, _), allowed in answer.allowed.items() if allowed}
        forms = {(start, end): self.text[start:end] for start, end in sorted(found - foreseen)}
        words = [*self._words, *self._vocabulary.words(self.text, forms)]
        words = self._with_fixed([with_parsed_types(word, answer) for word in words])
        words, best = combined(self.neighbours.ranked(words), answer, self._gaps)
        by_stretch = {word.stretch: word for word in words}
        # A space that was typed always ends a token.
        chosen = [by_stretch[each] for each in best if len(by_stretch[each].form.split()) == 1]
        tokens: list[Word] = []
        for word in (*chosen, *(by_stretch[each.stretch] for each in self.tokens)):
            if not any(map(word.overlaps, tokens)):
                tokens.append(word)
        if _letters(tokens) != _letters(self.tokens):
            tokens = [by_stretch[each.stretch] for each in self.tokens]
        self.tokens = sorted(tokens, key=lambda word: word.start)
        runs = [word for word in words if _is_run(word, self.tokens)]
        self.multiwords = sorted(runs, key=lambda word: word.stretch)
        self.joined = [each.stretch for each in self.multiwords if each.stretch in best]

    def _with_fixed(self, words: Sequence[Word]) -> list[Word]:
        return [
            replace(word, fixed=name) if any(c.type == name for c in word.candidates) else word
            for word in words
            for name in [self._fixed.get(word.stretch, "")]
        ]


def _letters(tokens: Sequence[Word]) -> int:
    return sum(len(each.form) for each in tokens)


def _is_run(word: Word, tokens: Sequence[Word]) -> bool:
    within = [each for each in tokens if each.overlaps(word)]
    return len(within) > 1 and (within[0].start, within[-1].end) == word.stretch
