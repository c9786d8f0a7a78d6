"""An outside dictionary."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from crosslinks import models


@dataclass(frozen=True, repr=False)
class Dictionary:
    name: str
    title: str
    language: str
    licence: str
    credit: str
    words: int
    parts_of_speech: dict[str, int]
    """How many words each has."""
    problems: list[str]
    """What could not be read, each with its file and line."""

    def __repr__(self) -> str:
        parts = len(self.parts_of_speech)
        return f"<Dictionary {self.name}: {self.words:,} words, {parts:,} parts of speech>"


def dictionary_of(row: "models.Dictionary") -> Dictionary:
    from crosslinks.queries.dictionaries import parts_of_speech

    return Dictionary(
        row.name,
        row.title,
        row.language,
        row.licence,
        row.credit,
        row.words,
        {pos.name: pos.words for pos in parts_of_speech(row)},
        [f"{each.file}:{each.line}: {each.message}" for each in row.problems.order_by("pk")],
    )
