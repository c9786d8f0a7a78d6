"""What goes into a dictionary reader, and what comes out."""

from dataclasses import dataclass

from lextypes.errors import LextypedbError
from lextypes.problems import Problem


class DictionaryError(LextypedbError):
    """A dictionary cannot be found or read. The message says which option would help."""


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """What the user says about a dictionary's files. An empty value is detected."""

    format: str = ""
    encoding: str = ""
    layout: str = ""
    """The order of a MeCab dictionary's fields: `ipadic`, `juman`, `unidic` or `ko-dic`."""
    separator: str = ""
    sheet: str = ""
    word_column: str = ""
    """A header, or a number from 1."""
    category_column: str = ""
    lexicon: str = ""
    """The id, label or language of one of the lexicons in a WN-LMF file."""
    plain_quotes: bool = False
    """Whether the quotes in a table are all text, and none encloses a cell."""
    language: str = ""
    """The language that the user gave, which settles a doubtful encoding."""


@dataclass(frozen=True, slots=True)
class Provenance:
    """Whose a dictionary is. An empty value is not known."""

    title: str = ""
    language: str = ""
    licence: str = ""
    credit: str = ""

    def filled_from(self, other: "Provenance") -> "Provenance":
        """This, with what it leaves empty taken from the other."""
        return Provenance(
            self.title or other.title,
            self.language or other.language,
            self.licence or other.licence,
            self.credit or other.credit,
        )


@dataclass(frozen=True, slots=True)
class Lexeme:
    """A base form under one part of speech, with one of its readings."""

    word: str
    pos: str
    reading: str = ""
    gloss: str = ""
    traits: tuple[str, ...] = ()
    """Finer classes than the part of speech, such as a conjugation or a semantic category."""
    frequency: float = 0
    """How common the dictionary says that the word is, on its own scale; 0 if it does not say."""
    lemma: str = ""
    """What the spellings of one word have in common, such as Juman's 代表表記."""


@dataclass(frozen=True, slots=True)
class DictionaryContent:
    """A dictionary as it was read from its files."""

    format: str
    provenance: Provenance
    lexemes: tuple[Lexeme, ...]
    descriptions: dict[str, str]
    """What the names of parts of speech stand for, where the format says."""
    problems: tuple[Problem, ...]
    notes: tuple[str, ...] = ()
    """What was guessed without reason for doubt: a separator, a layout, a language."""
    passed_over: tuple[Provenance, ...] = ()
    """Whose the lexicons are that the files also hold, and that were not read."""
