"""The words of a sentence, and the types that each may have."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from treebank.queries.examples import Example

Stretch = tuple[int, int]
"""The characters at which a word starts and ends."""


class Source(StrEnum):
    TREEBANK = "treebank"
    LEXICON = "lexicon"
    INFLECTION = "inflection"
    GENERIC = "generic"
    SUGGESTION = "suggestion"


@dataclass(frozen=True, slots=True)
class Candidate:
    type: str
    source: Source
    tokens: int = 0
    """Of this form with this type in the treebank."""
    entries: Sequence[str] = ()
    """The generic ones."""
    weight: float = 1.0
    """How likely the type is out of context, where the form's own tokens do not tell."""
    probability: float | None = None
    examples: Sequence[Example] = ()
    stem: str = ""
    rules: Sequence[str] = ()
    """The entry's word and the lexical rules that make this form of it, if it is inflected."""


@dataclass(frozen=True, slots=True)
class Word:
    form: str
    key: str
    start: int
    end: int
    known: bool
    candidates: Sequence[Candidate]
    """None at all for punctuation that the grammar does not have."""

    @property
    def stretch(self) -> Stretch:
        return self.start, self.end
