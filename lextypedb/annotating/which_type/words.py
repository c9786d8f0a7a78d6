"""The types that a grammar allows a word, whatever its context."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import StrEnum

from crosslinks.suggestions.suggest import rank_types
from lextypedb.dictionaries.classifier_index import kept_classifier
from lextypes.models import Snapshot
from lextypes.spelling import join_word
from treebank.highlights import Span
from treebank.queries.examples import Example
from treebank.queries.tagging import endings_of, likeness_of, tagged_text_of, word_list_of
from treebank.tagging.segmenting import is_punctuation
from treebank.tagging.text import TypeCounts, word_key

_WELL_ATTESTED = 10
"""A form with this many tokens has shown its types, and needs no guess from its ending."""
_LONGEST_MULTIWORD = 6


class Source(StrEnum):
    TREEBANK = "treebank"
    LEXICON = "lexicon"
    INFLECTION = "inflection"
    GENERIC = "generic"
    SUGGESTION = "suggestion"


@dataclass(frozen=True, slots=True)
class Candidate:
    type: str
    source: Source
    tokens: int = 0
    """Of this form with this type in the treebank."""
    entries: Sequence[str] = ()
    """The generic ones."""
    weight: float = 1.0
    """For an unknown word, how likely the type is out of context."""
    probability: float | None = None
    examples: Sequence[Example] = ()


@dataclass(frozen=True, slots=True)
class Word:
    form: str
    key: str
    start: int
    end: int
    known: bool
    candidates: Sequence[Candidate]
    """None at all for punctuation that the grammar does not have."""


class Vocabulary:
    def __init__(self, snapshot: Snapshot, counts: TypeCounts) -> None:
        self._snapshot, self._counts = snapshot, counts
        self._lexicon, self._endings = word_list_of(snapshot), endings_of(snapshot)
        self._frequency = likeness_of(snapshot).frequency
        # With no treebank all words cost the same, and the fewest win.
        self._total = len(tagged_text_of(snapshot).token_words) + 100

    def cost(self, form: str) -> float | None:
        """For `segment`."""
        key = word_key(form)
        tokens = self._frequency(key)
        return math.log(self._total / (tokens + 0.5)) if tokens or self._known(key) else None

    def tokens(self, text: str, spans: Sequence[Span]) -> list[Word]:
        forms = [text[span.start : span.end] for span in spans]
        known = {form: self._known(word_key(form)) for form in forms}
        unknown = [form for form in known if not known[form] and not is_punctuation(form)]
        found = known | self._guesses(unknown)
        return [
            Word(form, word_key(form), span.start, span.end, bool(known[form]), found[form])
            for form, span in zip(forms, spans, strict=True)
        ]

    def multiwords(self, text: str, tokens: Sequence[Word]) -> list[Word]:
        found = []
        for first, token in enumerate(tokens):
            for last in range(first + 1, min(first + _LONGEST_MULTIWORD, len(tokens))):
                key = join_word([each.key for each in tokens[first : last + 1]])
                if key in self._lexicon.spellings or key in self._counts:
                    start, end = token.start, tokens[last].end
                    found.append(Word(text[start:end], key, start, end, True, self._known(key)))
        return found

    def _known(self, key: str) -> list[Candidate]:
        seen = self._counts.get(key, {})
        found = {name: Candidate(name, Source.TREEBANK, tokens) for name, tokens in seen.items()}
        for name in self._lexicon.spellings.get(key, ()):
            found.setdefault(name, Candidate(name, Source.LEXICON))
        if sum(seen.values()) < _WELL_ATTESTED:
            for name in self._endings.types_of(key):
                found.setdefault(name, Candidate(name, Source.INFLECTION))
        return [found[name] for name in sorted(found)]

    def _guesses(self, forms: Collection[str]) -> dict[str, list[Candidate]]:
        """The generic entries share one unit of weight as trees use them; suggestions another."""
        entries: dict[str, list[str]] = defaultdict(list)
        shares: dict[str, float] = defaultdict(float)
        total = sum(entry.tokens + 1 for entry in self._lexicon.generic)
        for entry in self._lexicon.generic:
            entries[entry.type].append(entry.name)
            shares[entry.type] += (entry.tokens + 1) / total
        guesses = {}
        for form, suggested in rank_types(self._snapshot, forms, kept_classifier).items():
            scores = {each.type: each.score for each in suggested}
            guesses[form] = [
                Candidate(
                    name,
                    Source.GENERIC if name in entries else Source.SUGGESTION,
                    entries=entries.get(name, ()),
                    weight=shares.get(name, 0.0) + scores.get(name, 0.0),
                )
                for name in {**entries, **scores}
            ]
        return guesses
