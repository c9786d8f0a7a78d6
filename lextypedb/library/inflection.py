"""A form, with the entry and the rules that make it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lextypedb.library.entry import Entry


@dataclass(frozen=True, repr=False)
class Inflection:
    form: str
    entry: "Entry"
    rules: tuple[str, ...]
    """The names of lexical rules, in the order of their application; none for the entry's word."""

    def __repr__(self) -> str:
        return f"<Inflection {self.form}: {' + '.join((self.entry.name, *self.rules))}>"
