"""A grammar as it was read from its files, before anything is computed from it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lextypes.layout import GrammarLayout, GrammarSettings
from lextypes.problems import Problem
from lextypes.tdl.body import BodyParser
from lextypes.tdl.comments import comment_above, tagged_documentation
from lextypes.tdl.syntax import unquote_docstring
from lextypes.tdl.terms import Conjunction

ENTRY_STATUSES = ("lex-entry", "generic-lex-entry")
RULE_STATUSES = ("rule", "lex-rule")
INSTANCE_KINDS = ("entry", "rule", "instance")
"""Each has its own names: an entry, a rule and a root may all be called `num0`."""


def instance_kind(status: str) -> str:
    """Which of the `INSTANCE_KINDS` an instance of this status is."""
    if status in ENTRY_STATUSES:
        return "entry"
    return "rule" if status in RULE_STATUSES else "instance"


@dataclass(frozen=True, slots=True)
class SourceText:
    """One file, decoded. Its line ends are all `\\n` here, whatever they are on disk."""

    path: str
    """Relative to the grammar's folder, with forward slashes."""
    text: str
    encoding: str
    digest: str
    """Of the bytes on disk."""


@dataclass(slots=True, eq=False)
class Statement:
    """One `name := ...` or `name :+ ...`, as it stands in a file.

    It points into the file's text and copies none of it. Like a term, it is not frozen because a
    large lexicon makes so many, and nothing changes it once it is made.
    """

    name: str
    """Folded with `fold_name`."""
    file: str
    line: int
    source: str = field(repr=False)
    """The text of the whole file, in which the positions below count characters."""
    after: int
    """Where whatever comes before it in the file ends."""
    start: int
    end: int
    supertypes: tuple[str, ...]
    terms: Conjunction | None = field(default=None, repr=False)
    """None for a plain entry (see `lextypes.tdl.plain`), whose `body` is parsed on each use."""
    is_addendum: bool = False
    docstring_spans: tuple[tuple[int, int], ...] = ()
    """Where each docstring starts and ends, with its quotes."""
    error: str = ""
    """Why it could not be read, in which case its body is empty."""

    @property
    def text(self) -> str:
        """Exactly as written, from the name to the final dot."""
        return self.source[self.start : self.end]

    @property
    def body(self) -> Conjunction:
        if self.terms is not None:
            return self.terms
        return BodyParser(self.source, self.start, self.source.index(":=", self.start) + 2).parse()

    @property
    def comment(self) -> str:
        """The comments right above it, as written."""
        return comment_above(self.source, self.after, self.start)

    @property
    def docstring(self) -> str:
        spans = self.docstring_spans
        return _paragraphs(unquote_docstring(self.source[start:end]) for start, end in spans)


@dataclass(slots=True, eq=False)
class Declaration:
    """Everything that the grammar says under one name. Nothing changes it once it is loaded."""

    name: str
    """Folded with `fold_name`."""
    status: str
    """That of its environment; empty for a type."""
    statements: tuple[Statement, ...]
    """The definition in force, then its addenda."""
    replaced: tuple[Statement, ...] = ()
    """Definitions that are not in force, with their addenda: a later `:=` replaced them."""

    @property
    def supertypes(self) -> tuple[str, ...]:
        if len(self.statements) == 1:
            return self.statements[0].supertypes
        return tuple(dict.fromkeys(name for each in self.statements for name in each.supertypes))

    @property
    def docstring(self) -> str:
        """The docstrings of all its statements, or with none, the tagged comment above it."""
        for statement in self.statements:
            if statement.docstring_spans:
                return _paragraphs(each.docstring for each in self.statements)
        first = self.statements[0]
        if first.source.find("<", first.after, first.start) < 0:
            return ""
        return tagged_documentation(first.comment)


def _paragraphs(texts: Iterable[str]) -> str:
    return "\n\n".join(filter(None, texts))


@dataclass(frozen=True, slots=True)
class LoadedGrammar:
    layout: GrammarLayout
    settings: GrammarSettings
    """The layout's settings with the orthography path and the list types filled in."""
    files: tuple[SourceText, ...]
    types: dict[str, Declaration]
    instances: dict[str, Declaration]
    """By name alone, which several kinds may share. To miss none, use the methods below."""
    labels: dict[str, Declaration]
    """Parse node labels, whose names may also be those of other instances."""
    problems: tuple[Problem, ...]
    namesakes: tuple[Declaration, ...] = ()
    """The instances that `instances` lacks, because one of another kind has their name."""

    def all_instances(self) -> list[Declaration]:
        """Every entry, rule, root and other instance."""
        return [*self.instances.values(), *self.namesakes]

    def entries(self) -> dict[str, Declaration]:
        """The lexical entries, generic ones included."""
        return self._of_kind("entry")

    def rules(self) -> dict[str, Declaration]:
        """The phrasal and lexical rules."""
        return self._of_kind("rule")

    def _of_kind(self, kind: str) -> dict[str, Declaration]:
        found = (each for each in self.all_instances() if instance_kind(each.status) == kind)
        return {each.name: each for each in found}
