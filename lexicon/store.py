"""Writing the lexicon into an unpublished snapshot."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from lexicon.entries import LexicalEntry
from lexicon.homonyms import confusable_types
from lexicon.models import Confusion, Entry
from lextypes.bulk import Row, insert_rows
from lextypes.models import Snapshot
from lextypes.spelling import fold_word
from lextypes.store import STATED_FIELDS, Counted, Membership, stated_values

_FIELDS = ("snapshot", *STATED_FIELDS, "type", "is_first", "rank", "word", "key", "predicate")
_WORDS_SHOWN = 6


def store_lexicon(
    snapshot: Snapshot,
    entries: Sequence[LexicalEntry],
    usage: Mapping[str, Counted],
    choices: Mapping[tuple[str, str], int],
) -> dict[str, Membership]:
    """Stores the entries and their homonyms, and returns what each lexical type has."""
    tokens = {name: use.tokens for name, use in usage.items()}
    by_type: defaultdict[str, list[LexicalEntry]] = defaultdict(list)
    for entry in sorted(
        entries, key=lambda each: (-tokens.get(each.name, 0), each.word, each.name)
    ):
        for name in entry.supertypes or ("",):
            by_type[name].append(entry)

    insert_rows(Entry, (*_FIELDS, "generic"), _entry_rows(snapshot, by_type, usage))
    by_type.pop("", None)
    insert_rows(
        Confusion, ("snapshot", "type", "others"), _confusions(snapshot, by_type, tokens, choices)
    )
    return {name: Membership(len(own), _first_words(own)) for name, own in by_type.items()}


def _entry_rows(
    snapshot: Snapshot, by_type: Mapping[str, list[LexicalEntry]], usage: Mapping[str, Counted]
) -> Iterator[Row]:
    snapshot_id = snapshot.pk
    for name, entries in by_type.items():
        for rank, entry in enumerate(entries):
            yield (
                snapshot_id,
                *stated_values(entry.declaration, usage.get(entry.name)),
                name,
                not name or entry.supertypes[0] == name,
                rank,
                entry.word,
                fold_word(entry.word),
                entry.predicate.lower().removesuffix("_rel"),
                entry.generic,
            )


def _confusions(
    snapshot: Snapshot,
    by_type: Mapping[str, list[LexicalEntry]],
    tokens: Mapping[str, int],
    choices: Mapping[tuple[str, str], int],
) -> Iterator[Row]:
    by_word: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for name, entries in by_type.items():
        for entry in entries:
            counts = by_word[entry.word]
            counts[name] = counts.get(name, 0) + tokens.get(entry.name, 0)
    by_word.pop("", None)
    for name, others in confusable_types(by_word, choices).items():
        fields = [(other.type, other.words, other.contested, other.decisions) for other in others]
        yield snapshot.pk, name, json.dumps(fields, ensure_ascii=False)


def _first_words(entries: list[LexicalEntry]) -> list[str]:
    words: list[str] = []
    for entry in entries:
        if entry.word and not entry.generic and entry.word not in words:
            words.append(entry.word)
            if len(words) == _WORDS_SHOWN:
                break
    return words
