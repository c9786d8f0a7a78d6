"""Docstrings: Markdown with line tags for names, examples and TODOs. Read, and written back."""

import re
from dataclasses import dataclass, field, replace
from typing import Literal

Judgement = Literal["good", "bad", "marginal"]
JUDGEMENT_SIGNS = {"good": "", "bad": "*", "marginal": "?"}
"""What linguists write before a sentence."""

_JUDGEMENTS: dict[str, Judgement] = {"ex": "good", "nex": "bad", "mex": "marginal"}
_TAG = re.compile(
    r"""<(?P<tag>[nm]?ex|gloss|translation|description|todo|/?type|name)
    (?:(?<=name)-(?P<suffix>[\w-]++)|\s++lang\s*+=\s*+["']?(?P<lang>[\w-]*+)["']?\s*+
    |(?<=type)\s++val\s*+=[^>]*+)?>""",
    re.VERBOSE | re.IGNORECASE,
)
_CLOSING_TAG = re.compile(r"</(?:[nm]?ex|gloss|translation|description|todo|name[\w-]*)>", re.I)
_HEADING = re.compile(r"(?:\#{1,6}\s*)?(?:(?P<todo>to-?dos?)|criteria):?", re.IGNORECASE)
_INLINE_TODO = re.compile(r"(?:(?i:to-?do:)|TODO\s|FIXME\b:?)\s*+(?=\S)")
_UNDERLINE = re.compile(r"-{2,}|={2,}")
_OTHER_HEADING = re.compile(r"\#{1,6}\s")
_BULLET = re.compile(r"(?:[-*+]|\d+\.)\s+")
# Jacy opens each item with initials and a date: `(TK 07-04-04)`.
_DATED = re.compile(r"\((?:[A-Za-z]+ )?\d+-\d+-\d+")


@dataclass(frozen=True, slots=True)
class Example:
    text: str
    judgement: Judgement = "good"
    gloss: str = ""
    translation: str = ""


@dataclass(frozen=True, slots=True)
class Todo:
    text: str


@dataclass(frozen=True, slots=True)
class Documentation:
    names: dict[str, str] = field(default_factory=dict)
    """By language; `und` where the tag names none."""
    definition: str = ""
    """Markdown source."""
    criteria: str = ""
    """Markdown source: what stands under a `Criteria` heading."""
    examples: tuple[Example, ...] = ()
    todos: tuple[Todo, ...] = ()


def parse_docstring(text: str) -> Documentation:
    """The parts of a docstring. Whatever is not one of the others is its definition."""
    reader = _Reader()
    for line in text.split("\n"):
        reader.read(line)
    return reader.documentation()


def format_docstring(documentation: Documentation) -> str:
    """The text that `parse_docstring` reads as this documentation, up to spare white space."""
    lines = [
        f"<name lang='{language}'>{_one_line(name)}"
        for language, name in documentation.names.items()
        if name.strip()
    ]
    lines += _prose(documentation.definition)
    if criteria := _prose(documentation.criteria):
        lines += [*([""] if lines else []), "Criteria", "--------", *criteria]
    tags = {judgement: tag for tag, judgement in _JUDGEMENTS.items()}
    for example in documentation.examples:
        if example.text.strip():
            parts = {
                tags[example.judgement]: example.text,
                "gloss": example.gloss,
                "translation": example.translation,
            }
            lines += [f"<{tag}> {_one_line(text)}" for tag, text in parts.items() if text.strip()]
    if todos := [todo.text.strip() for todo in documentation.todos if todo.text.strip()]:
        lines += [*([""] if lines else []), "ToDo", "----"]
        for todo in todos:
            first, *rest = [line.strip() for line in todo.split("\n") if line.strip()]
            lines.append(first if _DATED.match(first) else f"- {first}")
            lines += [f"\\{line}" if _needs_escape(line, True) else line for line in rest]
    return "\n".join(lines)


def _one_line(text: str) -> str:
    line = " ".join(part.strip() for part in text.split("\n") if part.strip())
    # One closing tag is dropped on reading, so a text that ends in one gets another.
    return f"{line}</ex>" if _ends_in_closing_tag(line) else line


def _ends_in_closing_tag(text: str) -> re.Match[str] | None:
    return _CLOSING_TAG.fullmatch(text, max(text.rfind("</"), 0))


def _prose(text: str) -> list[str]:
    lines = [line.rstrip() for line in text.strip().split("\n")] if text.strip() else []
    return [f"\\{line}" if _needs_escape(line) else line for line in lines]


def _needs_escape(line: str, in_todo: bool = False) -> bool:
    """Whether a line, after any backslashes, would be read as something other than more text."""
    bare = line.lstrip("\\").strip()
    if in_todo and any(each.match(bare) for each in (_BULLET, _DATED, _OTHER_HEADING)):
        return True
    return bool(
        _TAG.match(bare)
        or _HEADING.fullmatch(bare)
        or _INLINE_TODO.match(bare)
        or _CLOSING_TAG.fullmatch(bare)
    )


class _Reader:
    def __init__(self) -> None:
        self._names: dict[str, str] = {}
        self._definition: list[str] = []
        self._criteria: list[str] = []
        self._prose = self._definition
        self._examples: list[Example] = []
        self._todos: list[list[str]] = []
        self._in_todos = False
        self._previous: Literal["heading", "opening", "blank", "text"] = "text"
        """The line before. An opening is an underline or a blank line under a heading."""

    def read(self, line: str) -> None:
        bare = line.strip()
        previous, self._previous = self._previous, "text" if bare else "blank"
        if (previous == "heading" and _UNDERLINE.fullmatch(bare)) or (
            previous in ("heading", "opening") and not bare
        ):
            self._previous = "opening"
        elif tag := _TAG.match(bare):
            self._read_tag(tag, bare[tag.end() :].strip())
        elif heading := _HEADING.fullmatch(bare):
            self._previous, self._in_todos = "heading", bool(heading["todo"])
            self._prose = self._definition if self._in_todos else self._criteria
        elif inline := _INLINE_TODO.match(bare):
            self._todos.append([bare[inline.end() :]])
        elif _CLOSING_TAG.fullmatch(bare):
            self._in_todos = False
        elif not (self._in_todos and self._read_todo(bare, previous)):
            self._in_todos = False
            line = line.rstrip()
            self._prose.append(line[1:] if line[:1] == "\\" and _needs_escape(line) else line)

    def _read_todo(self, line: str, previous: str) -> bool:
        """Whether the line belongs to the TODOs: they end where prose follows a blank line."""
        if bullet := _BULLET.match(line):
            self._todos.append([line[bullet.end() :]])
        elif _OTHER_HEADING.match(line):
            return False
        elif _DATED.match(line) or previous in ("heading", "opening"):
            self._todos.append([line])
        elif line and previous == "blank":
            self._prose.append("")
            return False
        elif line:
            escaped = line[0] == "\\" and _needs_escape(line, True)
            self._todos[-1].append(line[1:] if escaped else line)
        return True

    def _read_tag(self, match: re.Match[str], text: str) -> None:
        tag = match["tag"].lower()
        self._in_todos = tag == "todo"
        if tag not in (*_JUDGEMENTS, "gloss", "translation"):
            self._prose = self._definition
        if closing := _ends_in_closing_tag(text):
            text, self._in_todos = text[: closing.start()].rstrip(), False
        if not text:
            self._previous = "heading" if self._in_todos else "text"
        elif tag in _JUDGEMENTS:
            self._examples.append(Example(text, _JUDGEMENTS[tag]))
        elif tag == "todo":
            self._todos.append([text])
        elif tag == "name":
            language = match["suffix"] or match["lang"] or "und"
            known = self._names.get(language, text)
            self._names[language] = text if known == text else f"{known}; {text}"
        elif tag == "gloss" and self._examples:
            self._examples[-1] = replace(self._examples[-1], gloss=text)
        elif tag == "translation" and self._examples:
            self._examples[-1] = replace(self._examples[-1], translation=text)
        else:
            self._prose.append(text)

    def documentation(self) -> Documentation:
        return Documentation(
            names=self._names,
            definition="\n".join(self._definition).strip(),
            criteria="\n".join(self._criteria).strip(),
            examples=tuple(self._examples),
            todos=tuple(Todo("\n".join(lines)) for lines in self._todos),
        )
