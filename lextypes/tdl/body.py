"""Parsing the body of one statement, from its operator to its final dot."""

import re
from dataclasses import dataclass
from functools import lru_cache

from lextypes.limits import DEFINITION_DEPTH
from lextypes.possessive import compile_pattern
from lextypes.quoting import unquote
from lextypes.spelling import fold_name
from lextypes.tdl import syntax
from lextypes.tdl.recovery import is_unclosed_docstring
from lextypes.tdl.syntax import GAP, NAME
from lextypes.tdl.terms import (
    Avm,
    Conjunction,
    ConsList,
    Constraint,
    Coreference,
    DiffList,
    Regex,
    String,
    Term,
    TypeName,
)

_TOKEN = compile_pattern(
    rf"""{GAP}(?:(?P<name>{NAME})|(?P<mark>[\[\],&>]|\.(?:\.\.)?|<(?:\s*+!)?|!\s*+>|/)
    |(?P<tag>\#(?!\|)[ \t]*+{NAME})|(?P<docstring>{syntax.DOCSTRING})
    |(?P<string>(?!"{{3}}){syntax.STRING})|(?P<symbol>'{NAME})|(?P<regex>{syntax.REGEX})
    |(?P<other>\#\||"{{3}}|{syntax.OPERATOR}|[\s\S]|\Z))""",
    re.VERBOSE,
)
_PATH_REST = compile_pattern(rf"(?:\.{NAME})++")
_AFFIX = compile_pattern(rf"{GAP}{syntax.AFFIX_KIND}(?:{GAP}{syntax.AFFIX_PATTERN})++")
_STATUS = compile_pattern(rf"{GAP}(?i:status)\s*+:{GAP}{NAME}")
_DEFINITION_GOES_ON = compile_pattern(r"\s*+[&\[]")
_TERM_STARTS = frozenset({"name", "tag", "string", "symbol", "regex", "[", "<", "<!"})
_LEFT_OUT = "It was read as if it were not there."
_UNCLOSED = {'"': "string", '"""': "docstring", "#|": "block comment", "^": "regular expression"}


class TdlSyntaxError(Exception):
    """A statement cannot be read; `position` counts characters in the source."""

    def __init__(self, message: str, position: int, code: str = "tdl-syntax") -> None:
        super().__init__(message)
        self.position = position
        self.code = code


@dataclass(frozen=True, slots=True)
class Repair:
    """Something that was read otherwise than it was written."""

    position: int
    message: str
    action: str
    code: str = "tdl-repaired"


@lru_cache(maxsize=8192)
def _features(path: str) -> tuple[str, ...]:
    return tuple(path.upper().replace("\ufeff", "").split("."))


class BodyParser:
    """Recursive descent over a statement that starts at `start`, from `position` on."""

    def __init__(self, source: str, start: int, position: int) -> None:
        self.source = source
        self.start = start
        self.end = position
        """Where the current token ends: after `parse`, that is the final dot."""
        self.docstrings: list[tuple[int, int]] = []
        self.repairs: list[Repair] = []
        self._kind = self._text = ""

    def parse(self) -> Conjunction:
        """The top-level terms. Raises `TdlSyntaxError` where no repair is safe."""
        if affix := _AFFIX.match(self.source, self.end):
            self.end = affix.end()
        self._advance()
        terms: list[Term] = []
        wants_term = True
        while True:
            kind = self._kind
            if kind in ("docstring", "string"):
                # At the top level a plain string is a docstring of the old kind.
                self._check_closed()
                self.docstrings.append((self._position, self.end))
                self._advance()
                if wants_term and self._kind == "&":
                    self._advance()
            elif kind == "&" and not wants_term:
                wants_term = True
                self._advance()
            elif kind == "," and (status := _STATUS.match(self.source, self.end)):
                self.end = status.end()
                self._advance()
            elif kind in (".", "...") and (not wants_term or self._follows_docstring()):
                if not _DEFINITION_GOES_ON.match(self.source, self.end):
                    self.end = self._position + 1
                    return tuple(terms)
                self._skip_stray_dot()
            elif wants_term or kind == "[":
                if not wants_term:
                    self._repair("`&` is missing before `[`", "It was read as if it were there.")
                terms.append(self._term(0))
                wants_term = False
            else:
                raise self._expected("`&` or the final `.`")

    @property
    def _position(self) -> int:
        return self.end - len(self._text)

    def _advance(self) -> None:
        token = _TOKEN.match(self.source, self.end)
        assert token is not None and token.lastgroup is not None
        kind = token.lastgroup
        self._text = text = token[kind]
        self.end = token.end()
        if kind != "mark":
            self._kind = kind
        elif len(text) < 3 or text == "...":
            self._kind = text
        else:
            self._kind = text[0] + text[-1]
            self._repair(f"there is a space in `{self._kind}`", "It was read without the space.")

    def _follows_docstring(self) -> bool:
        return bool(self.docstrings) and not self.source[
            self.docstrings[-1][1] : self._position
        ].rstrip().endswith("&")

    def _conjunction(self, depth: int) -> Conjunction:
        terms = [] if self._kind == "/" else [self._term(depth)]
        while True:
            if self._kind == "&":
                self._advance()
                if self._kind == "/":
                    continue
            elif self._kind == "[":
                self._repair("`&` is missing before `[`", "It was read as if it were there.")
            elif self._kind == "/":
                self._skip_default(depth)
                return tuple(terms) or (Avm(()),)
            else:
                return tuple(terms)
            terms.append(self._term(depth))

    def _skip_default(self, depth: int) -> None:
        self._check_depth(depth)
        action = "It was left out of the feature structure, since it can be overridden."
        self._repair("the value after `/` is a default", action, "tdl-default")
        slash_end = self.end
        self._advance()
        if self._kind == "name" and self._position == slash_end:
            # The name that touches the slash is its persistence, or else the value itself.
            self._advance()
            if self._kind not in _TERM_STARTS:
                return
        self._conjunction(depth + 1)

    def _term(self, depth: int) -> Term:
        kind, text = self._kind, self._text
        term: Term
        if kind == "name":
            term = TypeName(fold_name(text))
        elif kind == "[":
            term = self._avm(depth)
        elif kind == "tag":
            if text[1].isspace():
                self._repair("there is a space after `#`", "It was read without the space.")
            term = Coreference(fold_name(text[1:].lstrip()))
        elif kind in ("<", "<!"):
            term = self._list(depth)
        elif kind == "string":
            self._check_closed()
            term = String(unquote(text))
        elif kind == "symbol":
            term = String(text[1:])
        elif kind == "regex":
            term = Regex(text)
        else:
            raise self._expected("a type, a string, a tag, `[` or `<`")
        self._advance()
        return term

    def _avm(self, depth: int) -> Avm:
        self._check_depth(depth)
        constraints = []
        self._advance()
        while self._kind != "]":
            offset = self._position - self.start
            path = self._path()
            constraints.append(Constraint(path, self._conjunction(depth + 1), offset))
            if self._kind == ".":
                dot = self._position
                self._skip_stray_dot()
                if self._kind not in (",", "]"):
                    raise TdlSyntaxError("expected `,` or `]`, but found `.`", dot)
            if self._kind == ",":
                self._skip_commas()
                if self._kind == "]":
                    self._repair("a comma stands before `]`", _LEFT_OUT)
            elif self._kind != "]":
                raise self._expected("`,` or `]`")
        return Avm(tuple(constraints))

    def _path(self) -> tuple[str, ...]:
        parts = []
        while True:
            if self._kind != "name":
                raise self._expected("a feature")
            start = self._position
            if rest := _PATH_REST.match(self.source, self.end):
                self.end = rest.end()
            parts.append(self.source[start : self.end])
            self._advance()
            if self._kind != ".":
                return _features(".".join(parts))
            dot = self._position
            self._advance()
            if self._kind == ".":
                self._skip_stray_dot()
            if self._kind != "name":
                self.repairs.append(Repair(dot, "there is a stray `.`", _LEFT_OUT))
                return _features(".".join(parts))

    def _list(self, depth: int) -> ConsList | DiffList:
        self._check_depth(depth)
        closer = ">" if self._kind == "<" else "!>"
        items = []
        is_open, tail = False, None
        self._advance()
        while self._kind != closer:
            if self._kind == "..." and closer == ">":
                is_open = True
                self._advance()
                break
            items.append(self._conjunction(depth + 1))
            if self._kind == "." and closer == ">":
                self._advance()
                tail = self._conjunction(depth + 1)
                break
            if self._kind == ",":
                self._skip_commas()
                if self._kind == closer:
                    self._repair(f"a comma stands before `{closer}`", _LEFT_OUT)
            elif self._kind != closer:
                raise self._expected(f"`,` or `{closer}`")
        if self._kind != closer:
            raise self._expected(f"`{closer}`")
        return ConsList(tuple(items), is_open, tail) if closer == ">" else DiffList(tuple(items))

    def _check_closed(self) -> None:
        if self._kind == "string" and syntax.is_unclosed_string(self._text):
            raise TdlSyntaxError("the string is not closed", self._position)
        if self._kind == "docstring" and is_unclosed_docstring(
            self.source, self._position, self.end
        ):
            raise TdlSyntaxError("the docstring is not closed", self._position)

    def _check_depth(self, depth: int) -> None:
        if depth >= DEFINITION_DEPTH:
            message = f"the definition nests deeper than the limit of {DEFINITION_DEPTH} levels"
            raise TdlSyntaxError(message, self._position, "tdl-limit")

    def _skip_commas(self) -> None:
        self._advance()
        if self._kind == ",":
            self._repair("a comma is doubled", "It was read as one comma.")
        while self._kind == ",":
            self._advance()

    def _skip_stray_dot(self) -> None:
        self._repair("there is a stray `.`", _LEFT_OUT)
        self._advance()

    def _repair(self, message: str, action: str, code: str = "tdl-repaired") -> None:
        self.repairs.append(Repair(self._position, message, action, code))

    def _expected(self, wanted: str) -> TdlSyntaxError:
        if self._kind == "other" and self._text in _UNCLOSED:
            return TdlSyntaxError(f"the {_UNCLOSED[self._text]} is not closed", self._position)
        if not self._text:
            message = f"expected {wanted}, but the file ends"
            return TdlSyntaxError(message, len(self.source.rstrip()))
        found = f"a {self._kind}" if self._kind.endswith("string") else show(self._text)
        return TdlSyntaxError(f"expected {wanted}, but found {found}", self._position)


def show(text: str) -> str:
    """A piece of source as a message quotes it: short, and with nothing invisible."""
    shown = "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text[:40])
    return f"`{shown}…`" if len(text) > 40 else f"`{shown}`"
