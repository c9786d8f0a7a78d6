"""Lexical entries, made ready to insert. This runs in a worker process, without Django."""

from collections import defaultdict
from collections.abc import Sequence

from lexicon.entries import LexicalEntry
from lexicon.rows import ENTRY_FIELDS, Columns, PackedLexicon
from lextypes.spelling import fold_predicate, fold_word
from lextypes.stated import STATED_FIELDS, stated_values

# Numbers stand for bools, which the drivers would have to adapt one by one.
_OF_USUAL_ENTRIES = {
    **dict.fromkeys(("docstring", "comment", "error", "other_statements"), ""),
    "generic": 0,
    "is_first": 1,
}


def entry_columns(skimmed: Columns, entries: Sequence[LexicalEntry]) -> Columns:
    """The `ENTRY_FIELDS` for each lexical type of each entry. This empties `skimmed`."""
    columns = skimmed | {"parents": skimmed["type"].copy()}
    skimmed.clear()
    columns |= {name: [value] * len(columns["name"]) for name, value in _OF_USUAL_ENTRIES.items()}
    rows = [
        (*stated_values(e.declaration), e.word, e.predicate, int(e.generic), name, int(place == 0))
        for e in entries
        for place, name in enumerate(e.supertypes or ("",))
    ]
    fields = (*STATED_FIELDS, "word", "predicate", "generic", "type", "is_first")
    for name, values in zip(fields, zip(*rows, strict=True), strict=False):
        columns[name] += values
    columns["key"] = list(map(fold_word, columns["word"]))
    columns["predicate"] = list(map(fold_predicate, columns["predicate"]))
    return {name: columns[name] for name in ENTRY_FIELDS}


def pack_lexicon(columns: Columns) -> PackedLexicon:
    by_type = defaultdict(list)
    for row, type_name in enumerate(columns["type"]):
        by_type[type_name].append(row)
    for rows in by_type.values():
        rows.sort(key=columns["word"].__getitem__)
    return PackedLexicon(columns, dict(by_type))
