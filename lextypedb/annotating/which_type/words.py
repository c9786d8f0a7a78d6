"""The words of a sentence, and the types that each may have."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from treebank.queries.examples import Example
from treebank.tagging.cues import Cue

Stretch = tuple[int, int]
"""The characters at which a word starts and ends."""
Use = tuple[Stretch, str]
"""A word with one lexical type."""


class Source(StrEnum):
    TREEBANK = "treebank"
    LEXICON = "lexicon"
    INFLECTION = "inflection"
    GENERIC = "generic"
    SUGGESTION = "suggestion"


class Hindrance(StrEnum):
    ENTRY = "entry"
    """No entry of the type fits the word here, or lexical filtering removed it."""
    PHRASE = "phrase"
    """It is in the chart, but in no phrase over the whole sentence."""
    ROOT = "root"
    """Such a phrase is built, but meets no root condition."""
    READING = "reading"
    """It is PHRASE or ROOT, but the type was too unlikely or time too short to see which."""
    FIXED = "fixed"
    """Its readings disagree with a type that the annotator has fixed."""


@dataclass(frozen=True, slots=True)
class Obstacle:
    """Why no reading gives a word a type."""

    kind: Hindrance
    phrase: str = ""
    """The words of the largest phrase that was built with it."""
    root: str = ""
    path: str = ""
    values: Sequence[str] = ()
    """Where that phrase clashes with the root, and the root's value and the phrase's."""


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
    by_words: float | None = None
    """The probability from the neighbouring words alone, without the parse."""
    allowed: bool | None = None
    """Whether some reading gives the word this type. None if that is not known."""
    obstacle: Obstacle | None = None


@dataclass(frozen=True, slots=True)
class Advice:
    """What the wiki and the docstrings say about telling a word's first two types apart."""

    note: str
    """The contrast note on the pair."""
    criteria: Mapping[str, str]
    """By type."""


@dataclass(frozen=True, slots=True)
class Word:
    form: str
    key: str
    start: int
    end: int
    known: bool
    candidates: Sequence[Candidate]
    """Empty for punctuation that the grammar does not have."""
    share: float | None = None
    """The probability that a reading takes this stretch as one word. None without a parse."""
    fixed: str = ""
    """The type that the annotator has chosen."""
    cues: Sequence[Cue] = ()
    """What weighed most between the first two types. A positive weight is for the first."""
    advice: Advice | None = None

    @property
    def stretch(self) -> Stretch:
        return self.start, self.end

    def overlaps(self, other: "Word") -> bool:
        return self.start < other.end and other.start < self.end
