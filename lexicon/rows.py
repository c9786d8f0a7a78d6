"""The form in which a lexicon goes from the process that reads it to the one that stores it."""

from dataclasses import dataclass
from typing import Any

from lextypes.stated import STATED_FIELDS

ENTRY_FIELDS = (*STATED_FIELDS, "word", "key", "predicate", "generic", "type", "is_first")


@dataclass(frozen=True, slots=True)
class PackedLexicon:
    """A row for each lexical type of each entry, in the order of the files."""

    columns: dict[str, list[Any]]
    """By the names in `ENTRY_FIELDS`."""
    by_type: dict[str, list[int]]
    """The rows, in the order of their words. Entries with no supertype are under the empty name."""

    @property
    def lexical_types(self) -> list[str]:
        return sorted(filter(None, self.by_type))

    def entry_types(self) -> dict[str, str]:
        """The lexical types of each entry, with spaces between them."""
        return dict(zip(self.columns["name"], self.columns["parents"], strict=True))

    def __reduce__(self) -> tuple[Any, ...]:
        """One long text is pickled several times faster than many short ones."""
        return _unpickle, ({name: _joined(own) for name, own in self.columns.items()}, self.by_type)


def _joined(column: list[Any]) -> list[Any] | str:
    if not column or not isinstance(column[0], str):
        return column
    text = "\0".join(column)
    return text if text.count("\0") == len(column) - 1 else column


def _unpickle(joined: dict[str, list[Any] | str], by_type: dict[str, list[int]]) -> PackedLexicon:
    columns = {name: c.split("\0") if isinstance(c, str) else c for name, c in joined.items()}
    return PackedLexicon(columns, by_type)
