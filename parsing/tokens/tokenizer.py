"""Cutting a sentence into tokens in the grammar's own way."""

import re
import time
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from lexicon.entries import LexicalEntry
from lextypes.errors import LimitError
from lextypes.spelling import is_unspaced
from lextypes.wording import N_
from parsing.sources import GrammarSources
from parsing.tokens.cutting import likely_words
from parsing.tokens.lattice import Tag, Token, in_a_row, renumbered
from parsing.tokens.mecab import mecab_words
from parsing.tokens.tagger import Tagger
from parsing.tokens.vocabulary import Vocabulary
from parsing.tokens.yy import is_yy, read_yy

if TYPE_CHECKING:
    from parsing.tokens.repp import Preprocessor

MOST_CHARACTERS = 2_000
MOST_YY_CHARACTERS = 50_000
MOST_TOKENS = 1_000
_SECONDS = 5.0
# All at which Python ends a line. PyDelphin cannot read an MRS that has one inside a string.
_LINE_BREAK = re.compile("[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")
_WORD = re.compile(r"\S+")


class Tokenizer:
    """Keep one for each grammar. It may be shared between threads.

    Raises `LimitError` for a text that is too long or takes too long, `QueryError` for faulty YY
    input, and `LextypedbError` if the grammar's preprocessor is faulty.
    """

    def __init__(
        self, sources: GrammarSources, vocabulary: Vocabulary | None = None, use_mecab: bool = True
    ) -> None:
        self.vocabulary = vocabulary or Vocabulary(sources)
        self._sources = sources
        self._use_mecab = use_mecab

    def tokens(
        self, text: str, deadline: float | None = None, extra: Sequence[LexicalEntry] = ()
    ) -> list[Token]:
        """The lattice that parsing starts from.

        `deadline` is a value of `time.monotonic`. The `extra` entries count as known words.
        """
        deadline = deadline or time.monotonic() + _SECONDS
        if is_yy(text):
            _check_length(text, MOST_YY_CHARACTERS)
            tokens = read_yy(_LINE_BREAK.sub(" ", text))
        elif is_unspaced(text) and not self._tagger:
            tokens = self._cut(text, self.vocabulary.with_entries(extra), deadline)
        else:
            tokens = self._tagged(self.words(text, deadline))
        if len(tokens) > MOST_TOKENS:
            raise LimitError(
                N_("The sentence has more than %(most)s tokens.", most=format(MOST_TOKENS, ","))
            )
        return tokens

    def words(self, text: str, deadline: float | None = None) -> list[Token]:
        """Tokens in a row, by the REPP or at spaces. They have no tags, and are not cut further."""
        _check_length(text, MOST_CHARACTERS)
        if self._preprocessor:
            line = _LINE_BREAK.sub(" ", text.rstrip("\r\n"))
            return self._preprocessor.tokens(line, deadline or time.monotonic() + _SECONDS)
        spans = (span for word in _WORD.finditer(text) for span in self._parts(text, *word.span()))
        return in_a_row((text[start:end], start, end) for start, end in spans)

    @cached_property
    def _preprocessor(self) -> "Preprocessor | None":
        if not self._sources.repp:
            return None
        # It is imported late, since `regex` and PyDelphin's part take a while to load.
        from parsing.tokens.repp import Preprocessor

        return Preprocessor(self._sources.repp)

    @cached_property
    def _tagger(self) -> Tagger | None:
        model = self._sources.tagger_model
        return Tagger(model, self._sources.running.tagger_model) if model else None

    def _parts(self, text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
        """A word apart from its punctuation. As in the LKB, a mark with no entry is left out."""
        word = text[start:end]
        marks = [place for place in range(start, end) if _is_mark(text[place])]
        if not is_unspaced(word):
            letters = [place for place in range(start, end) if not _is_mark(text[place])]
            marks = [
                place for place in marks if not letters or not letters[0] < place < letters[-1]
            ]
        if not marks or self.vocabulary.knows(word):
            yield start, end
            return
        for mark in (*marks, end):
            if start < mark:
                yield start, mark
            if mark < end and self.vocabulary.knows(text[mark]):
                yield mark, mark + 1
            start = mark + 1

    def _tagged(self, tokens: Sequence[Token]) -> list[Token]:
        if not self._tagger:
            return list(tokens)
        tags = self._tagger.tag([token.form for token in tokens])
        return [replace(token, tags=(Tag(tag),)) for token, tag in zip(tokens, tags, strict=True)]

    def _cut(self, text: str, vocabulary: Vocabulary, deadline: float) -> list[Token]:
        """A lattice, unless the writer has cut the text already. MeCab tags the unknown words."""
        words = self.words(text, deadline)
        entries = vocabulary.starting((word.form for word in words), deadline)
        known = [bool(entries[word.form]) for word in words if not all(map(_is_mark, word.form))]
        is_cut = len(text.split()) > 1 and 2 * sum(known) > len(known)
        proposed = mecab_words(text) if self._use_mecab and not all(known) else {}
        tokens: list[Token] = []
        vertex = 0
        for word in words:
            size = len(word.form)
            spans = {(0, size): 0.0}
            if not is_cut and is_unspaced(word.form):
                own = {(start - word.cfrom, end - word.cfrom) for start, end in proposed}
                spans = likely_words(word.form, vocabulary, own, deadline)
            for (start, end), cost in spans.items():
                form = word.form[start:end]
                cfrom = min(word.cfrom + start, word.cto)
                cto = word.cto if end == size else min(word.cfrom + end, word.cto)
                tag = proposed.get((cfrom, cto))
                tags = (tag,) if tag and not vocabulary.knows(form) else ()
                tokens.append(
                    Token(form, vertex + start, vertex + end, cfrom, cto, len(tokens), tags, cost)
                )
            vertex += size
        return renumbered(tokens)


def _check_length(text: str, most: int) -> None:
    if len(text) > most:
        raise LimitError(
            N_("The sentence has more than %(most)s characters.", most=format(most, ","))
        )


def _is_mark(character: str) -> bool:
    return unicodedata.category(character).startswith("P")
