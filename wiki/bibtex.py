"""Read BibTeX. A faulty entry costs only itself."""

import re
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from pybtex.database.input.bibtex import LowLevelParser, month_names
from pybtex.exceptions import PybtexError

from lextypes import limits
from lextypes.errors import LimitError
from lextypes.problems import Problem, Severity
from lextypes.wording import N_
from wiki.fields import UNSTORABLE
from wiki.latex import Macro, expand, macros_in

# Each entry is parsed alone, so that one unclosed brace does not swallow those after it.
_START = re.compile(r"^[^\S\n]*@[^\S\n]*\w+\s*[{(]", re.MULTILINE)
_COMMENT = re.compile(r"^[^\S\n]*%.*", re.MULTILINE)
_CITABLE = re.compile(r"[^\s,{}\[\]`=]{1,200}(?<!;)")

MOST_ENTRIES = 20_000
EXPANDED_CHARACTERS = 20_000_000
"""Of one file, once its macros and cross-references are written out."""
MOST_SECONDS = 20
_MOST_KB = limits.WIKI_FIELD_BYTES // 1000
_LISTED_PROBLEMS = 200


@dataclass(frozen=True, slots=True)
class BibEntry:
    type: str
    key: str
    fields: Mapping[str, str]
    """LaTeX, with `@string`, `@preamble` and `crossref` resolved, under names in lower case."""

    @property
    def text(self) -> str:
        """BibTeX that stands on its own."""
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in self.fields.items())
        return f"@{self.type}{{{self.key},\n{lines}}}\n"


@dataclass(frozen=True, slots=True)
class Bibliography:
    entries: list[BibEntry]
    problems: list[Problem]


class Workload:
    """What one file has cost so far."""

    def __init__(self) -> None:
        self._characters = 0
        self._end = time.thread_time() + MOST_SECONDS

    def add(self, characters: int = 0, entries_so_far: int = 0) -> None:
        """Raises LimitError once the file is past a limit."""
        self._characters += characters
        is_large = self._characters > EXPANDED_CHARACTERS or entries_so_far > MOST_ENTRIES
        if is_large or time.thread_time() > self._end:
            message = _(
                "The BibTeX is past the limit of %(entries)s entries, %(size)s MB with its macros "
                "written out, or %(seconds)s seconds of work. Send it in parts."
            )
            size = EXPANDED_CHARACTERS // 1_000_000
            raise LimitError(
                message % {"entries": f"{MOST_ENTRIES:,}", "size": size, "seconds": MOST_SECONDS}
            )


def read_bibtex(text: str, file: str, workload: Workload | None = None) -> Bibliography:
    """Raises LimitError for a file that is past the limits above."""
    reader = _Reader(file, workload or Workload())
    for line, chunk in _chunks(_COMMENT.sub("", UNSTORABLE.sub("\ufffd", text))):
        reader.read(line, chunk)
    if not reader.entries and not reader.problems:
        example = "@book{key, author = {...}, title = {...}, year = 2016}"
        advice = N_("An entry looks like %(example)s.", example=example)
        reader.problems.append(
            Problem("bibtex-empty", file, 0, N_("No BibTeX entry is here."), advice)
        )
    return Bibliography([reader.inherit(each) for each in reader.entries.values()], reader.problems)


def _chunks(text: str) -> Iterator[tuple[int, str]]:
    starts = [0, *(found.start() for found in _START.finditer(text))]
    line = 1
    for start, end in zip(starts, [*starts[1:], len(text)], strict=True):
        yield line, text[start:end]
        line += text.count("\n", start, end)


class _Parser(LowLevelParser):  # type: ignore[misc]
    """Takes a macro that nothing defines for its own name, and keeps macros from growing."""

    undefined: list[str]
    expanded: int
    workload: Workload

    def get_token(self, *arguments: object, **options: object) -> object:
        self.workload.add()
        return super().get_token(*arguments, **options)

    def substitute_macro(self, name: str) -> str:
        if name.lower() not in self.macros:
            self.undefined.append(name)
        value: str = self.macros.get(name.lower(), name)
        self.expanded += len(value)
        self.workload.add(len(value))
        if self.expanded > limits.WIKI_FIELD_BYTES:
            raise PybtexError(N_("its macros expand past %(most)s kB", most=_MOST_KB))
        return value


def _cause(error: Exception) -> str:
    """Pybtex says in English what it expected."""
    if not isinstance(error, PybtexError):
        return N_("too many braces")
    cause: str = error.args[0]
    wanted = cause.removesuffix(" expected")
    return cause if wanted == cause else N_("%(wanted)s expected", wanted=wanted)


class _Reader:
    def __init__(self, file: str, workload: Workload) -> None:
        self._file, self._workload = file, workload
        self._commands: dict[str, Macro] = {}
        self._macros = dict(month_names)
        self.entries: dict[str, BibEntry] = {}
        self.problems: list[Problem] = []

    def read(self, line: int, chunk: str) -> None:
        parser = _Parser(chunk, macros=self._macros)
        parser.undefined, parser.expanded, parser.workload = [], 0, self._workload
        try:
            for command, body in parser:
                if command.lower() == "string":
                    self._macros[body[0].lower()] = "".join(body[1])
                elif command.lower() == "preamble":
                    self._commands |= macros_in("".join(body[0]))
                else:
                    self._add(line, command.lower(), *body)
        except (PybtexError, RecursionError) as error:
            # An @ outside any entry, as in a mail address, begins nothing.
            if _START.match(chunk[parser.command_start or 0 :][:100]):
                is_unclosed = "end of file" in str(error.args[0])
                place = line if is_unclosed else line + parser.lineno - 1
                cause = N_("a brace or quote is not closed") if is_unclosed else _cause(error)
                message = N_("An entry cannot be read: %(cause)s.", cause=cause)
                if key := parser.current_entry_key:
                    message = N_(
                        "The entry “%(key)s” cannot be read: %(cause)s.", key=key, cause=cause
                    )
                self._report(place, message, N_("It was left out."))
        for name in dict.fromkeys(parser.undefined):
            message = N_("No @string defines “%(name)s”.", name=name)
            self._report(line, message, N_("The name itself was used."), "warning")

    def _add(self, line: int, type: str, key: str, given: list[tuple[str, list[str]]]) -> None:
        fields: dict[str, str] = {}
        for name, parts in given:
            value = expand(" ".join("".join(parts).split()), self._commands)
            self._workload.add(len(value), len(self.entries) + 1)
            if fields.setdefault(name.lower(), value) != value:
                message = N_(
                    "The entry “%(key)s” has two fields named %(name)s.", key=key, name=name
                )
                self._report(line, message, N_("The first was kept."), "warning")
        entry = BibEntry(type, key, {name: value for name, value in fields.items() if value})
        if not _CITABLE.fullmatch(key):
            message = N_(
                "“%(key)s” cannot be a key, which has none of , = ` [ ] or spaces.", key=key[:200]
            )
            self._report(line, message, N_("The entry was left out."))
        elif len(entry.text.encode()) > limits.WIKI_FIELD_BYTES:
            message = N_(
                "The entry “%(key)s” is past the limit of %(most)s kB.", key=key, most=_MOST_KB
            )
            self._report(line, message, N_("It was left out."))
        elif self.entries.setdefault(key.lower(), entry) != entry:
            self._report(
                line,
                N_("The key “%(key)s” is used twice.", key=key),
                N_("The first entry was kept."),
            )

    def inherit(self, entry: BibEntry) -> BibEntry:
        parent = self.entries.get(entry.fields.get("crossref", "").lower())
        if parent is None:
            return entry
        inherited = {"booktitle": parent.fields["title"]} if "title" in parent.fields else {}
        inherited |= {k: v for k, v in parent.fields.items() if k not in ("title", "doi", "url")}
        fields = {**entry.fields, **{k: v for k, v in inherited.items() if k not in entry.fields}}
        del fields["crossref"]
        whole = replace(entry, fields=fields)
        size = len(whole.text.encode())
        self._workload.add(size)
        if size <= limits.WIKI_FIELD_BYTES:
            return whole
        message = N_("With its crossref, “%(key)s” is past the limit for one entry.", key=entry.key)
        self._report(0, message, N_("It inherits nothing."), "warning")
        return entry

    def _report(self, line: int, message: str, action: str, severity: Severity = "error") -> None:
        if len(self.problems) == _LISTED_PROBLEMS:
            message, action = N_("More problems follow from here on."), N_("They are not listed.")
        if len(self.problems) <= _LISTED_PROBLEMS:
            self.problems.append(Problem("bibtex", self._file, line, message, action, severity))
