"""Writing the lexicon into an unpublished snapshot."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter

from lexicon.entries import LexicalEntry
from lexicon.homonyms import confusable_types
from lexicon.models import Confusion, Entry
from lextypes.bulk import Row, insert_rows
from lextypes.models import Snapshot
from lextypes.spelling import fold_word
from lextypes.store import STATED_FIELDS, Counted, Membership, stated_values

_FIELDS = ("snapshot", *STATED_FIELDS, "type", "is_first", "rank", "word", "key", "predicate")
_WORDS_SHOWN = 6


@dataclass(frozen=True, slots=True)
class RankedLexicon:
    by_type: dict[str, list[LexicalEntry]]
    """Commonest first, and then by word. Entries with no supertype are under the empty name."""
    usage: Mapping[str, Counted]


def rank_lexicon(entries: Sequence[LexicalEntry], usage: Mapping[str, Counted]) -> RankedLexicon:
    by_word = sorted(entries, key=attrgetter("word"))
    used = sorted((e for e in by_word if e.name in usage), key=lambda e: -usage[e.name].tokens)
    by_type: defaultdict[str, list[LexicalEntry]] = defaultdict(list)
    for entry in (*used, *(each for each in by_word if each.name not in usage)):
        for name in entry.supertypes or ("",):
            by_type[name].append(entry)
    return RankedLexicon(dict(by_type), usage)


def store_entries(snapshot: Snapshot, lexicon: RankedLexicon) -> dict[str, Membership]:
    """Returns what each lexical type has."""
    insert_rows(Entry, (*_FIELDS, "generic"), _entry_rows(snapshot.pk, lexicon))
    by_type = lexicon.by_type.items()
    return {name: Membership(len(own), _first_words(own)) for name, own in by_type if name}


def _entry_rows(snapshot_id: int, lexicon: RankedLexicon) -> Iterator[Row]:
    usage = lexicon.usage
    for name, entries in lexicon.by_type.items():
        for rank, entry in enumerate(entries):
            # Numbers for bools, which the drivers would have to adapt one by one.
            yield (
                snapshot_id,
                *stated_values(entry.declaration, usage.get(entry.name)),
                name,
                1 if not name or entry.supertypes[0] == name else 0,
                rank,
                entry.word,
                fold_word(entry.word),
                entry.predicate.lower().removesuffix("_rel"),
                1 if entry.generic else 0,
            )


def confusion_rows(lexicon: RankedLexicon, choices: Mapping[tuple[str, str], int]) -> list[Row]:
    """For `store_confusions`. This needs no database, so that a worker can do it."""
    by_word: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for name, entries in lexicon.by_type.items():
        for entry in entries if name else ():
            counts, use = by_word[entry.word], lexicon.usage.get(entry.name)
            counts[name] = counts.get(name, 0) + (use.tokens if use else 0)
    by_word.pop("", None)
    fields = attrgetter("type", "words", "contested", "decisions")
    return [
        (name, json.dumps(list(map(fields, others)), ensure_ascii=False))
        for name, others in confusable_types(by_word, choices).items()
    ]


def store_confusions(snapshot: Snapshot, rows: Sequence[Row]) -> None:
    insert_rows(Confusion, ("snapshot", "type", "others"), ((snapshot.pk, *row) for row in rows))


def _first_words(entries: list[LexicalEntry]) -> list[str]:
    words: list[str] = []
    for entry in entries:
        if entry.word and not entry.generic and entry.word not in words:
            words.append(entry.word)
            if len(words) == _WORDS_SHOWN:
                break
    return words
