"""An entry as morphology needs it, and which entries must inflect alike."""

import hashlib
import re
from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from lexicon.entries import LexicalEntry
    from lextypes.source import Declaration

_TEXT = re.compile(r'''""".*?"""|;[^\n]*|"((?:[^"\\]|\\.)*)"|(?<![\w'])'([^\s,\]>&]+)''', re.S)


@dataclass(frozen=True, slots=True)
class Lexeme:
    name: str
    type: str
    """Its first lexical type."""
    word: str
    statements: tuple[str, ...]
    """Its TDL: the definition and any addenda."""

    @classmethod
    def of(cls, entry: "LexicalEntry") -> Self:
        texts = tuple(each.text for each in entry.declaration.statements)
        return cls(entry.name, "".join(entry.supertypes[:1]), entry.word, texts)

    @classmethod
    def of_type(cls, name: str, word: str = "") -> Self:
        """An entry that adds nothing to a lexical type."""
        return cls("entry", name, word, (f"entry := {name} .",))

    def declaration(self) -> "Declaration":
        from lextypes.source import Declaration
        from lextypes.tdl.reader import parse_statement

        statements = tuple(parse_statement(text, "", 0) for text in self.statements)
        return Declaration(self.name, "lex-entry", statements)

    def inflection_class(self, significant: Container[str]) -> str:
        """A key that entries share if they differ only in strings that no rule can ask for.

        Those are their spellings and predicates, so a large lexicon has few such classes.
        """

        def blank(text: re.Match[str]) -> str:
            string = text[1] or text[2]
            return "" if string is None else f'"{string}"' if string in significant else '""'

        body = " ".join(_TEXT.sub(blank, each.partition(":")[2]) for each in self.statements)
        return hashlib.blake2s(" ".join(body.split()).encode(), digest_size=12).hexdigest()


def strings_in(texts: Iterable[str]) -> set[str]:
    """The strings of some TDL, less its docstrings and comments."""
    found = (quoted or symbol for text in texts for quoted, symbol in _TEXT.findall(text))
    return set(filter(None, found))
