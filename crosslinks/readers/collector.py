"""Gathers the rows that a reader finds into distinct lexemes, within `limits`."""

from collections import Counter
from dataclasses import replace

from crosslinks.readers import limits
from crosslinks.readers.records import DictionaryContent, Lexeme, Provenance
from lextypes.errors import LimitError
from lextypes.limits import QUERY_CHARACTERS
from lextypes.problems import Problem, Severity

EXCERPT_CHARACTERS = 200
# PostgreSQL cannot index a value of more than 2,704 bytes, and a character may take four.
WORD_CHARACTERS = QUERY_CHARACTERS // 4
_MOST_TRAITS = 200
_OVERHEAD = 40
"""What a string takes in memory besides its text, counted in characters."""


class Collector:
    """Dictionaries repeat a word for each inflection or sense; here the repeats are merged."""

    def __init__(self) -> None:
        self.provenance = Provenance()
        self.passed_over: list[Provenance] = []
        self.descriptions: dict[str, str] = {}
        self.problems: list[Problem] = []
        self.place = ("", 0)
        """The file and line being read, for the message of a limit."""
        # By word, part of speech and reading. Most have one gloss or none, which needs no dict.
        self._glosses: dict[tuple[str, str, str], str | dict[str, None]] = {}
        self._traits: dict[tuple[str, str], tuple[str, ...]] = {}
        self._trait_sets: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._frequencies: dict[str, float] = {}
        self._lemmas: dict[tuple[str, str, str], str] = {}
        self._parts: dict[str, str] = {}
        self._notes: dict[str, str] = {}
        self._met: Counter[str] = Counter()
        self._rows = self._characters = 0

    def add(
        self, word: str, pos: str, reading: str = "", gloss: str = "", traits: tuple[str, ...] = ()
    ) -> None:
        pos = self._parts.get(pos) or self._new_part(pos)
        key = word, pos, reading
        known = self._glosses.get(key)
        if known is None:
            if fault := _unstorable(word, pos, reading, gloss):
                self.report("dictionary-word", *self.place, fault, f"{word} {pos}")
                return
            self._glosses[key] = gloss
            self.count_text(len(word) + len(reading) + len(gloss))
            if len(self._glosses) > limits.LEXEMES:
                raise self._limit_error(
                    f"{limits.LEXEMES:,} words, counting each class and reading"
                )
        elif gloss and gloss != known:
            self._add_gloss(key, known, gloss)
        if traits and traits != self._traits.get((word, pos)):
            self._add_traits((word, pos), traits)

    def add_lemma(self, word: str, pos: str, reading: str, lemma: str) -> None:
        """Records which word a lexeme is a spelling of."""
        key = word, self._parts.get(pos, pos), reading
        if key in self._glosses and key not in self._lemmas:
            self._lemmas[key] = lemma[:WORD_CHARACTERS]
            self.count_text(len(lemma) + _OVERHEAD)

    def add_frequency(self, word: str, frequency: float) -> None:
        """Records how common the dictionary says that a word is. The highest figure counts."""
        if frequency > self._frequencies.get(word, 0):
            self._frequencies[word] = frequency
            if len(self._frequencies) > limits.LEXEMES:
                raise self._limit_error(f"{limits.LEXEMES:,} words")

    def count_row(self, file: str, line: int) -> None:
        """Counts a row, and remembers where it is."""
        self.place = file, line
        self._rows += 1
        if self._rows > limits.ROWS:
            raise self._limit_error(f"{limits.ROWS:,} rows")

    def count_text(self, characters: int) -> None:
        """Counts text that stays in memory until the dictionary is stored."""
        self._characters += characters
        if self._characters > limits.CHARACTERS:
            raise self._limit_error(
                f"{limits.CHARACTERS:,} characters of words, readings and glosses"
            )

    def _limit_error(self, limit: str) -> LimitError:
        file, line = self.place
        return LimitError(
            f"{f'{file}:{line}' if line else file}: the dictionary is past the limit of {limit}. "
            "Split it, and add each part under a name of its own."
        )

    def note(self, subject: str, guess: str) -> None:
        """Says what was guessed. The first guess on a subject speaks for all of a folder."""
        self._notes.setdefault(subject, guess)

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
        self._met[code] += 1
        if self._met[code] <= limits.PROBLEMS_OF_A_KIND:
            excerpt = excerpt[:EXCERPT_CHARACTERS].replace("\0", "\ufffd")
            message = message[: 5 * EXCERPT_CHARACTERS]
            problem = Problem(code, file, line, message, action, severity, excerpt=excerpt)
            self.problems.append(problem)

    def finish(self, format_name: str, source: str) -> DictionaryContent:
        """The lexemes in the order in which they were first met. It empties the collector."""
        glosses = self._glosses
        # An inflected row gives no reading, and adds nothing to a row that does.
        for word, pos in [key[:2] for key in glosses if key[2] and (*key[:2], "") in glosses]:
            if not glosses.get((word, pos, "")):
                glosses.pop((word, pos, ""), None)
        lexemes = []
        while glosses:
            (word, pos, reading), gloss = glosses.popitem()
            text = gloss if isinstance(gloss, str) else " / ".join(gloss)
            traits, frequency = self._traits.get((word, pos), ()), self._frequencies.get(word, 0)
            lemma = self._lemmas.pop((word, pos, reading), "")
            lexemes.append(Lexeme(word, pos, reading, text, traits, frequency, lemma))
        for store in (glosses, self._traits, self._frequencies):
            store.clear()
        return DictionaryContent(
            *(format_name, self.provenance, tuple(reversed(lexemes)), self.descriptions),
            problems=(*self.problems, *self._unlisted(source)),
            notes=tuple(self._notes.values()),
            passed_over=tuple(self.passed_over),
        )

    def _unlisted(self, source: str) -> list[Problem]:
        """One problem for each kind of which there were too many to list."""
        last = {problem.code: problem for problem in self.problems}
        return [
            replace(
                last[code],
                file=source,
                line=0,
                excerpt="",
                message=f"{rest:,} more rows have a problem like this: {last[code].message}",
            )
            for code, count in self._met.items()
            if (rest := count - limits.PROBLEMS_OF_A_KIND) > 0
        ]

    def _new_part(self, pos: str) -> str:
        if len(self._parts) >= limits.PARTS_OF_SPEECH:
            raise LimitError(
                f"{self.place[0]}:{self.place[1]}: there are more categories than the limit of "
                f"{limits.PARTS_OF_SPEECH:,}. Check that --category-column names the right column."
            )
        self.count_text(len(pos))
        return self._parts.setdefault(pos, pos)

    def _add_gloss(
        self, key: tuple[str, str, str], known: str | dict[str, None], gloss: str
    ) -> None:
        if isinstance(known, str):
            known = self._glosses[key] = {known: None} if known else {}
        if (gloss := gloss.replace("\0", "")) not in known:
            known[gloss] = None
            self.count_text(len(gloss) + _OVERHEAD)

    def _add_traits(self, key: tuple[str, str], traits: tuple[str, ...]) -> None:
        merged = dict.fromkeys((*self._traits.get(key, ()), *traits))
        sound = tuple(trait for trait in merged if "\0" not in trait)[:_MOST_TRAITS]
        if sound not in self._trait_sets:
            self.count_text(sum(map(len, sound)) + _OVERHEAD * len(sound))
        self._traits[key] = self._trait_sets.setdefault(sound, sound)


def _unstorable(word: str, pos: str, reading: str, gloss: str) -> str:
    """Why a lexeme cannot be kept, or nothing."""
    names = word + pos + reading
    if len(names) > WORD_CHARACTERS and max(len(word), len(pos), len(reading)) > WORD_CHARACTERS:
        return f"A word, reading or category is past the limit of {WORD_CHARACTERS} characters."
    if "\0" in names or "\n" in names or "\0" in gloss:
        return "A word, reading or category holds a line break or a NUL."
    return ""
