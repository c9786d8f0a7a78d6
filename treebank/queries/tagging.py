"""A snapshot's lexicon and trees, in the shape that the ranking of types takes."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from django.db.models import Q, QuerySet

from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from treebank.highlights import Span
from treebank.queries.corpus import corpus_of
from treebank.queries.examples import Example, example_of
from treebank.queries.profiles import iter_items
from treebank.tagging.endings import Endings, Inflection
from treebank.tagging.likeness import Likeness
from treebank.tagging.text import Spellings, TaggedText, word_key, word_key_of_folded

_COLUMNS = ("name", "type", "word", "generic", "tokens")


@dataclass(frozen=True, slots=True)
class GenericEntry:
    name: str
    type: str
    tokens: int


@dataclass(frozen=True, slots=True)
class WordList:
    """An entry with several supertypes counts under the first that it names."""

    types: list[str]
    """Every lexical type, in order of name."""
    spellings: Spellings
    generic: list[GenericEntry]
    """The commonest in the treebank first."""
    entry_types: dict[str, str]
    entry_words: dict[str, str]
    """Both of the entries that trees use. Generic ones have no word."""


@per_snapshot(keep=3)
def word_list_of(snapshot: Snapshot) -> WordList:
    entries = Entry.objects.of(snapshot).exclude(type="")
    generic, types, words = [], {}, {}
    rows = entries.filter(Q(tokens__gt=0) | Q(generic=True))
    for name, type_name, word, is_generic, tokens in rows.values_list(*_COLUMNS):
        if tokens:
            types[name] = type_name
        if is_generic:
            generic.append(GenericEntry(name, type_name, tokens))
        elif key := word_key(word):
            words[name] = key
    generic.sort(key=lambda entry: (-entry.tokens, entry.name))
    all_types = Entry.objects.within(snapshot).exclude(type="").values_list("type", flat=True)
    return WordList(sorted(all_types.distinct()), _spellings(entries), generic, types, words)


def _spellings(entries: QuerySet[Entry]) -> Spellings:
    """A new server's first analysis waits for this, so it reads and makes as little as it can."""
    spellings: dict[str, tuple[str, ...]] = {}
    alone: dict[str, tuple[str]] = {}
    for folded, type_name in entries.filter(generic=False).values_list("key", "type"):
        own = alone.setdefault(type_name, (type_name,))
        if key := word_key_of_folded(folded):
            spellings[key] = tuple(sorted({*spellings[key], *own})) if key in spellings else own
    return spellings


@per_snapshot(keep=3)
def tagged_text_of(snapshot: Snapshot) -> TaggedText:
    words = word_list_of(snapshot)
    return TaggedText.of_corpus(corpus_of(snapshot), words.types, words.entry_types)


@per_snapshot(keep=3)
def likeness_of(snapshot: Snapshot) -> Likeness:
    return Likeness(tagged_text_of(snapshot))


@per_snapshot(keep=3)
def endings_of(snapshot: Snapshot) -> Endings:
    corpus, text, words = corpus_of(snapshot), tagged_text_of(snapshot), word_list_of(snapshot)
    pairs = np.unique(text.token_words.astype(np.int64) * len(corpus.names) + corpus.token_entries)
    seen = []
    for form, number in (divmod(pair, len(corpus.names)) for pair in pairs.tolist()):
        if word := words.entry_words.get(entry := corpus.names[number]):
            seen.append(Inflection(text.words[form], word, words.entry_types[entry]))
    return Endings(seen, words.spellings)


def token_examples(snapshot: Snapshot, tokens: Iterable[int]) -> dict[int, Example]:
    """The sentence of each of the corpus's tokens, with the token marked."""
    corpus, wanted = corpus_of(snapshot), list(tokens)
    items = iter_items(snapshot, corpus.serials[corpus.token_sentences[wanted]].tolist())
    spans = map(Span, corpus.token_starts[wanted].tolist(), corpus.token_ends[wanted].tolist())
    return {
        token: example_of(listed, (span,))
        for token, listed, span in zip(wanted, items, spans, strict=True)
    }
