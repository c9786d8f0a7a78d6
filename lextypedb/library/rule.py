"""A phrasal or lexical rule."""

from typing import TYPE_CHECKING

from lextypedb.library.definition import Definition
from lextypedb.library.source import Source

if TYPE_CHECKING:
    from lextypes import models


class Rule(Definition["models.Definition"]):
    """An instance with the status `rule` or `lex-rule`. Its `tokens` are its nodes in the trees."""

    kind = "rule"

    def __init__(self, source: Source, row: "models.Definition") -> None:
        super().__init__(source, row)
        self.is_lexical: bool = row.status == "lex-rule"
        self.arity: int | None = row.arity
        """How many daughters it has; None if that is not known."""
        self.head_daughter: int | None = row.head_daughter
        """It counts from 1, and is 0 where there is none."""
