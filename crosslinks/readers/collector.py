"""Gathers the rows that a reader finds into distinct lexemes."""

from crosslinks.readers.records import DictionaryContent, Lexeme, Provenance
from lextypes.limits import QUERY_CHARACTERS
from lextypes.problems import Problem, Severity

EXCERPT_CHARACTERS = 200
# PostgreSQL cannot index a value of more than 2,704 bytes, and a character may take four.
WORD_CHARACTERS = QUERY_CHARACTERS // 4


class Collector:
    """Dictionaries repeat a word for each inflection or sense; here the repeats are merged."""

    def __init__(self) -> None:
        self.provenance = Provenance()
        self.descriptions: dict[str, str] = {}
        self.problems: list[Problem] = []
        self._readings: dict[tuple[str, str], tuple[str, ...]] = {}
        self._traits: dict[tuple[str, str], tuple[str, ...]] = {}
        self._glosses: dict[tuple[str, str, str], dict[str, None]] = {}
        self._names: dict[str, str] = {}

    def add(
        self, word: str, pos: str, reading: str = "", gloss: str = "", traits: tuple[str, ...] = ()
    ) -> None:
        key = word, self._names.setdefault(pos, pos)
        readings = self._readings.setdefault(key, ())
        if (reading or gloss) and reading not in readings:
            self._readings[key] = (*readings, reading)
        if gloss:
            self._glosses.setdefault((*key, reading), {})[gloss] = None
        for trait in traits:
            known = self._traits.get(key, ())
            if trait not in known:
                self._traits[key] = (*known, self._names.setdefault(trait, trait))

    def report(
        self,
        code: str,
        file: str,
        line: int,
        message: str,
        excerpt: str = "",
        action: str = "It was left out.",
        severity: Severity = "error",
    ) -> None:
        excerpt = excerpt[:EXCERPT_CHARACTERS].replace("\0", "\ufffd")
        self.problems.append(Problem(code, file, line, message, action, severity, excerpt=excerpt))

    def finish(self, format_name: str, source: str) -> DictionaryContent:
        """The lexemes in the order in which they were first met."""
        lexemes = []
        for (word, pos), readings in self._readings.items():
            traits = self._traits.get((word, pos), ())
            for reading in readings or ("",):
                gloss = " / ".join(self._glosses.get((word, pos, reading), ()))
                if fault := _unstorable(word, pos, reading, gloss + "".join(traits)):
                    self.report("dictionary-word", source, 0, fault, f"{word} {pos}")
                else:
                    lexemes.append(Lexeme(word, pos, reading, gloss, traits))
        return DictionaryContent(
            format_name, self.provenance, tuple(lexemes), self.descriptions, tuple(self.problems)
        )


def _unstorable(word: str, pos: str, reading: str, rest: str) -> str:
    """Why a lexeme cannot be kept, or nothing."""
    if max(len(word), len(pos), len(reading)) > WORD_CHARACTERS:
        return f"A word, reading or category is past the limit of {WORD_CHARACTERS} characters."
    names = word + pos + reading
    if "\0" in names or "\n" in names or "\0" in rest:
        return "A word, reading or category holds a line break or a NUL."
    return ""
