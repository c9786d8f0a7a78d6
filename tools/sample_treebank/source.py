"""The notation in which the sample's trees are written.

A line is `id | analysis | translation | comment`. The analysis gives the words, with as much
structure as it takes to leave one reading:

- `に/ni_case` names a word's entry, and `に+つい+て` is one entry of three tokens;
- `[ ... ]` is a constituent, and `[head-comp-rule ... ]` is one that this rule builds;
- a leading `*` marks an ungrammatical item, and punctuation is left out of the parse.

A second line with the same id is another accepted tree.
"""

from dataclasses import dataclass
from pathlib import Path

_PUNCTUATION = "、。"


@dataclass(frozen=True, slots=True)
class Word:
    form: str
    start: int
    end: int
    """Characters of the text."""


@dataclass(frozen=True, slots=True)
class Requirement:
    """The tree has a node over these words: a lexical one or any, of this name or of any."""

    start: int
    end: int
    name: str
    lexical: bool


@dataclass(frozen=True, slots=True)
class Sketch:
    id: int
    text: str
    translation: str
    comment: str
    wellformed: bool
    words: tuple[Word, ...]
    requirements: tuple[Requirement, ...]


def read_sketches(path: Path) -> list[Sketch]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [_sketch(line) for line in lines if line and not line.startswith("#")]


def _sketch(line: str) -> Sketch:
    number, analysis, translation, *comment = (field.strip() for field in line.split("|"))
    text = ""
    words: list[Word] = []
    requirements = []
    opened: list[tuple[int, str]] = []
    for piece in analysis.removeprefix("*").split():
        if piece in _PUNCTUATION:
            text += piece
        elif piece.startswith("["):
            opened.append((len(words), piece[1:]))
        elif piece == "]":
            start, rule = opened.pop()
            requirements.append(Requirement(start, len(words), rule, lexical=False))
        else:
            forms, _, entry = piece.partition("/")
            start = len(words)
            for form in forms.split("+"):
                words.append(Word(form, len(text), len(text) + len(form)))
                text += form
            requirements.append(Requirement(start, len(words), entry, lexical=True))
    wellformed = not analysis.startswith("*")
    return Sketch(
        int(number),
        text,
        translation,
        "".join(comment),
        wellformed,
        tuple(words),
        tuple(requirements),
    )
