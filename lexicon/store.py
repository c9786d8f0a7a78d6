"""Writing the lexicon into an unpublished snapshot."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import repeat
from operator import attrgetter

from lexicon.homonyms import confusable_types
from lexicon.models import Confusion, Entry
from lexicon.rows import PackedLexicon
from lextypes.bulk import insert_rows
from lextypes.models import Snapshot
from lextypes.store import Counted, Membership

_WORDS_SHOWN = 6


def store_entries(
    snapshot: Snapshot, lexicon: PackedLexicon, usage: Mapping[str, Counted]
) -> dict[str, Membership]:
    """Returns what each lexical type has."""
    columns = lexicon.columns
    uses = list(map(usage.get, columns["name"]))
    tokens = [use.tokens if use else 0 for use in uses]
    sentences = [use.sentences if use else 0 for use in uses]
    ranks = [0] * len(uses)
    members = {}
    for name, by_word in lexicon.by_type.items():
        commonest_first = sorted(by_word, key=tokens.__getitem__, reverse=True)
        for rank, row in enumerate(commonest_first):
            ranks[row] = rank
        members[name] = Membership(len(by_word), _first_words(lexicon, commonest_first))
    members.pop("", None)
    rows = zip(repeat(snapshot.pk), ranks, tokens, sentences, *columns.values())
    insert_rows(Entry, ("snapshot", "rank", "tokens", "sentences", *columns), rows)
    return members


def store_confusions(
    snapshot: Snapshot,
    lexicon: PackedLexicon,
    usage: Mapping[str, Counted],
    choices: Mapping[tuple[str, str], int],
) -> None:
    names, words, types = (lexicon.columns[field] for field in ("name", "word", "type"))
    shared = {word for word, entries in Counter(words).items() if entries > 1 and word}
    by_word: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for row, word in enumerate(words):
        if word in shared and (type_name := types[row]):
            counts, use = by_word[word], usage.get(names[row])
            counts[type_name] = counts.get(type_name, 0) + (use.tokens if use else 0)
    fields = attrgetter("type", "words", "contested", "decisions")
    rows = (
        (snapshot.pk, name, json.dumps(list(map(fields, others)), ensure_ascii=False))
        for name, others in confusable_types(by_word, choices).items()
    )
    insert_rows(Confusion, ("snapshot", "type", "others"), rows)


def _first_words(lexicon: PackedLexicon, rows: list[int]) -> list[str]:
    words: list[str] = []
    for row in rows:
        word = lexicon.columns["word"][row]
        if word and not lexicon.columns["generic"][row] and word not in words:
            words.append(word)
            if len(words) == _WORDS_SHOWN:
                break
    return words
