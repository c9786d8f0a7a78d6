"""Lexical entries, made ready to insert. This runs in a worker process, without Django."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from lexicon.entries import LexicalEntry
from lexicon.rows import ENTRY_FIELDS, PackedLexicon
from lextypes.spelling import fold_word
from lextypes.stated import stated_values


def pack_lexicon(entries: Sequence[LexicalEntry]) -> PackedLexicon:
    values: list[Any] = []
    for entry in entries:
        stated, word = stated_values(entry.declaration), entry.word
        key, predicate = fold_word(word), entry.predicate.lower().removesuffix("_rel")
        # Numbers for bools, which the drivers would have to adapt one by one.
        generic, is_first = 1 if entry.generic else 0, 1
        for name in entry.supertypes or ("",):
            values += stated
            values += word, key, predicate, generic, name, is_first
            is_first = 0
    columns = {name: values[first :: len(ENTRY_FIELDS)] for first, name in enumerate(ENTRY_FIELDS)}
    by_type = defaultdict(list)
    for row, type_name in enumerate(columns["type"]):
        by_type[type_name].append(row)
    for rows in by_type.values():
        rows.sort(key=columns["word"].__getitem__)
    return PackedLexicon(columns, dict(by_type))
