"""Sentences as runs of words with lexical types, which is all that the model sees of a treebank."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from lextypes.spelling import join_word
from treebank.search.corpus import Corpus, Mask, Numbers, search_key

Spellings = Mapping[str, Sequence[str]]
"""The lexical types that the lexicon has for each `word_key`."""
TypeCounts = dict[str, dict[str, int]]
"""For each word, its tokens under each type."""
NO_TYPE = -1


def word_key(form: str) -> str:
    """Equal for a multiword entry's word and for the form that a tree gives it."""
    return join_word(search_key(form).split())


def word_key_of_folded(folded: str) -> str:
    """The same for an entry's `key`. It is quick, since nearly every one is that already."""
    return folded if folded.isalnum() else word_key(folded)


@dataclass(frozen=True, slots=True)
class Place:
    """A word in a new sentence, all as `word_key`s."""

    before: Sequence[str]
    word: str
    after: Sequence[str]
    types: tuple[tuple[int, str], ...] = ()
    """Those that are known of its neighbours, each with its distance: -1 is the word before."""


@dataclass(frozen=True, slots=True)
class TaggedText:
    words: Sequence[str]
    types: Sequence[str]
    """Every lexical type of the grammar."""
    token_words: Numbers
    token_types: Numbers
    """`NO_TYPE` where it is not known, as for an entry that the lexicon lacks."""
    token_sentences: Numbers
    """Never falling."""

    @classmethod
    def of_corpus(
        cls, corpus: Corpus, types: Sequence[str], entry_types: Mapping[str, str]
    ) -> "TaggedText":
        """With the corpus's own numbers for tokens and sentences."""
        words: dict[str, int] = defaultdict(count().__next__)
        numbers = {name: number for number, name in enumerate(types)}
        form_words = np.array([words[word_key(form)] for form in corpus.forms], np.int32)
        name_types = np.full(len(corpus.names), NO_TYPE, np.int32)
        for entry in np.unique(corpus.token_entries).tolist():
            if name := entry_types.get(corpus.names[entry]):
                name_types[entry] = numbers[name]
        return cls(
            list(words),
            types,
            form_words[corpus.token_forms],
            name_types[corpus.token_entries],
            corpus.token_sentences,
        )

    @classmethod
    def of_words(cls, sentences: Iterable[Sequence[str]]) -> "TaggedText":
        """Sentences of `word_key`s whose types are yet to be found."""
        words: dict[str, int] = defaultdict(count().__next__)
        tokens = [(words[word], n) for n, sentence in enumerate(sentences) for word in sentence]
        token_words, token_sentences = np.array(tokens, np.int32).reshape(-1, 2).T
        return cls(
            list(words), [], token_words, np.full_like(token_words, NO_TYPE), token_sentences
        )

    def keeping(self, tokens: Mask) -> "TaggedText":
        """The same text without the types of all other tokens."""
        return replace(self, token_types=np.where(tokens, self.token_types, np.int32(NO_TYPE)))

    def type_counts(self) -> TypeCounts:
        typed = self.token_types != NO_TYPE
        pairs = self.token_words[typed].astype(np.int64) * len(self.types) + self.token_types[typed]
        counts: TypeCounts = {}
        distinct, tokens = np.unique(pairs, return_counts=True)
        for pair, number in zip(distinct.tolist(), tokens.tolist(), strict=True):
            word, kind = divmod(pair, len(self.types))
            counts.setdefault(self.words[word], {})[self.types[kind]] = number
        return counts

    def beside(self, values: Numbers, tokens: Numbers, distance: int, edge: int) -> Numbers:
        """The value of the token at that distance from each, or `edge` outside its sentence."""
        places = tokens + distance
        within = np.clip(places, 0, max(len(values) - 1, 0))
        inside = (places == within) & (self.token_sentences[within] == self.token_sentences[tokens])
        return np.where(inside, values[within], np.int32(edge))
