"""Writing the lexicon of an unpublished snapshot."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from operator import attrgetter

from lexicon.homonyms import confusable_types
from lexicon.models import Confusion, StoredEntry
from lexicon.rows import ENTRY_FIELDS, PackedLexicon
from lextypes.blocks import store_in_blocks
from lextypes.bulk import insert_rows
from lextypes.models import Part
from lextypes.store import Counted, Membership

_WORDS_SHOWN = 6


class CountedLexicon:
    """A lexicon with how often the treebank has each entry."""

    def __init__(self, lexicon: PackedLexicon, usage: Mapping[str, Counted]) -> None:
        self._lexicon = lexicon
        self._uses = list(map(usage.get, lexicon.column("name")))
        self._tokens = [use.tokens if use else 0 for use in self._uses]
        self._commonest_first = {
            name: sorted(by_word, key=self._tokens.__getitem__, reverse=True)
            for name, by_word in lexicon.by_type.items()
        }

    def members(self) -> dict[str, Membership]:
        """What each lexical type has."""
        by_type = self._commonest_first.items()
        return {name: Membership(len(own), self._first_words(own)) for name, own in by_type if name}

    def store_entries(self, part: Part) -> None:
        ranks = [0] * len(self._uses)
        for rows in self._commonest_first.values():
            for rank, row in enumerate(rows):
                ranks[row] = rank
        sentences = [use.sentences if use else 0 for use in self._uses]
        own = {name: self._lexicon.column(name) for name in ENTRY_FIELDS}
        counted = {
            "tokens": self._tokens,
            "sentences": sentences,
            "rank": ranks,
            "rough_rank": self._rough_ranks(),
        }
        pieces = [each.with_columns(self._tokens, sentences) for each in self._lexicon.pieces]
        store_in_blocks(StoredEntry, part, own | counted, pieces)

    def store_confusions(self, part: Part, choices: Mapping[tuple[str, str], int]) -> None:
        words, types = self._lexicon.column("word"), self._lexicon.column("type")
        shared = {word for word, entries in Counter(words).items() if entries > 1 and word}
        by_word: defaultdict[str, dict[str, int]] = defaultdict(dict)
        for row, word in enumerate(words):
            if word in shared and (name := types[row]):
                by_word[word][name] = by_word[word].get(name, 0) + self._tokens[row]
        fields = attrgetter("type", "words", "contested", "decisions")
        rows = (
            (part.pk, name, json.dumps(list(map(fields, others)), ensure_ascii=False))
            for name, others in confusable_types(by_word, choices).items()
        )
        insert_rows(Confusion, ("part", "type", "others"), rows)

    def _first_words(self, rows: list[int]) -> list[str]:
        spellings, is_generic = self._lexicon.column("word"), self._lexicon.column("generic")
        words: list[str] = []
        for row in rows:
            if (word := spellings[row]) and not is_generic[row] and word not in words:
                words.append(word)
                if len(words) == _WORDS_SHOWN:
                    break
        return words

    def _rough_ranks(self) -> list[int]:
        """Used entries come by their tokens, and then the others by how their words start."""
        number = int.from_bytes
        return [
            -tokens if tokens else number(word.encode()[:6].ljust(6, b"\0"))
            for tokens, word in zip(self._tokens, self._lexicon.column("word"), strict=True)
        ]
