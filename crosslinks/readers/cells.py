"""A row of a table, and the text of a cell."""

import re
import unicodedata
from dataclasses import dataclass

_TEXT_FORMULA = re.compile(r'="([^"]*)"')


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def excerpt(self) -> str:
        return " | ".join(self.cells[:50])


def clean_cell(value: object) -> str:
    """The cell's text, without the padding and the invisible marks that editing leaves."""
    if isinstance(value, str) and (value.isalnum() and value.isascii()):
        return value
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    text = unicodedata.normalize("NFC", text.replace("\xa0", " ").strip().strip("\ufeff\u200b\x1a"))
    return formula[1] if (formula := _TEXT_FORMULA.fullmatch(text)) else text.strip()
