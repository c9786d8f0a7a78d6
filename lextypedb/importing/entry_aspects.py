"""The hash of each `Aspect` of the lexicon alone, which its worker makes while Django starts.

A comment above an entry moves its row, so the rows are taken in an order of their own.
"""

import json
from collections.abc import Sequence

from lextypes.aspects import Aspect
from lextypes.digests import digest_of
from lextypes.pieces import Columns

TYPED = ("name", "type", "is_first", "generic")


def lexicon_digests(columns: Columns, lexical_types: Sequence[str]) -> dict[str, str]:
    columns = {**columns, "addenda": stated_addenda(columns["other_statements"])}
    rows = range(len(columns["name"]))
    by_name, by_key = (sorted(rows, key=columns[field].__getitem__) for field in ("name", "key"))
    words = digest_of_rows(columns, by_name, *TYPED, "word")
    return {
        Aspect.LEXICAL_TYPES: digest_of(lexical_types),
        Aspect.ENTRIES: words + digest_of_rows(columns, by_key, "text", "addenda"),
        Aspect.WORDS: words,
    }


def digest_of_rows(columns: Columns, rows: Sequence[int], *fields: str) -> str:
    return digest_of(*([*map(columns[field].__getitem__, rows)] for field in fields))


def stated_addenda(other_statements: Sequence[str]) -> list[str]:
    """Of each entry, the texts of its addenda without their places."""
    return [
        stored and repr([each["text"] for each in json.loads(stored) if not each["replaced"]])
        for stored in other_statements
    ]
