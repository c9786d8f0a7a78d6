"""The lexical entries of a loaded grammar, with how each is spelled and what it means."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from lextypes.layout import GrammarSettings
from lextypes.limits import INDEXED_BYTES
from lextypes.long_values import is_too_long
from lextypes.problems import Problem
from lextypes.source import Declaration, LoadedGrammar, Statement
from lextypes.spelling import join_word
from lextypes.tdl.plain import plain_values
from lextypes.tdl.terms import String, TypeName
from lextypes.tdl.values import WrittenValues, first_string

# Where older grammars have the key relation, tried after the configured path.
_KEY_RELATIONS = (
    ("SYNSEM", "LKEYS", "KEYREL"),
    ("SYNSEM", "LOCAL", "LKEYS", "KEYREL"),
    ("SYNSEM", "LOCAL", "KEYS", "KEY"),
    ("SYNSEM", "LOCAL", "CONT", "RELS", "LIST", "FIRST"),
)


@dataclass(slots=True)
class LexicalEntry:
    """Not frozen, because a large lexicon makes so many. Nothing changes it once it is made."""

    name: str
    supertypes: tuple[str, ...]
    orthography: tuple[str, ...]
    word: str
    """Empty where there is no orthography, as in most generic entries."""
    predicate: str
    """The PRED of its key relation, where the entry gives one or inherits a string."""
    carg: str
    """The constant argument of its key relation, as names and numbers have."""
    generic: bool
    declaration: Declaration


class _Values(NamedTuple):
    orthography: tuple[str, ...]
    predicate: str
    carg: str

    def over(self, other: "_Values") -> "_Values":
        return _Values(
            self.orthography or other.orthography,
            self.predicate or other.predicate,
            self.carg or other.carg,
        )


_NO_VALUES = _Values((), "", "")


def key_relations(settings: GrammarSettings) -> list[tuple[str, ...]]:
    """The paths at which an entry may have its key relation, the configured one first."""
    return list(dict.fromkeys([settings.pred_path[:-1], *_KEY_RELATIONS]))


def read_entries(grammar: LoadedGrammar) -> list[LexicalEntry]:
    """Every entry, in the order of the files. One that could not be read has no word."""
    reader = EntryReader(grammar)
    return list(map(reader.entry, grammar.entries().values()))


def entry_problems(grammar: LoadedGrammar, entries: list[LexicalEntry]) -> Iterator[Problem]:
    """A warning for each entry that no word leads to, or that belongs to no lexical type."""
    path = ".".join(grammar.settings.orth_path)
    for entry in entries:
        if is_too_long(entry.word) or is_too_long(entry.predicate):
            yield _long_value_problem(entry)
        if (entry.word or entry.generic) and entry.supertypes:
            continue
        statement, name = entry.declaration.statements[0], entry.name
        if statement.error:
            continue
        place = statement.file, statement.line
        if not entry.supertypes:
            message = f"the entry {name} has no supertype"
            action = "It is counted as an entry, but under no lexical type."
            yield Problem("entry-without-type", *place, message, action, "warning", name=name)
        else:
            message = f"the entry {name} has no orthography at {path}"
            action = "It is listed under its type, but looking up a word does not find it."
            yield Problem("entry-without-word", *place, message, action, "warning", name=name)


def _long_value_problem(entry: LexicalEntry) -> Problem:
    what = "word" if is_too_long(entry.word) else "predicate"
    statement = entry.declaration.statements[0]
    message = f"the {what} of {entry.name} is longer than the limit of {INDEXED_BYTES:,} bytes"
    action = f"The entry is listed under its type, but a search for its {what} does not find it."
    place = statement.file, statement.line
    return Problem("long-word", *place, message, action, "warning", name=entry.name)


class EntryReader:
    def __init__(self, grammar: LoadedGrammar) -> None:
        self._types = grammar.types
        settings = grammar.settings
        self._orth_path = settings.orth_path
        keys = key_relations(settings)
        self._predicate_paths = (settings.pred_path, *((*key, "PRED") for key in keys[1:]))
        self._carg_paths = tuple((*key, "CARG") for key in keys)
        self._orth_key = ".".join(self._orth_path)
        self._predicate_key = ".".join(self._predicate_paths[0])
        self._carg_key = ".".join(self._carg_paths[0])
        self._key_paths = {".".join(path) for path in (*self._predicate_paths, *self._carg_paths)}
        self._written_in_types: dict[str, _Values] = {}
        self._inherited: dict[tuple[str, ...], _Values] = {}

    def entry(self, declaration: Declaration) -> LexicalEntry:
        supertypes = declaration.supertypes
        inherited = self.inherited(supertypes)
        orthography, predicate, carg = self._plain(declaration) or self._written(declaration)
        orthography = orthography or inherited.orthography
        return LexicalEntry(
            declaration.name,
            supertypes,
            orthography,
            join_word([part for part in orthography if part]),
            predicate or inherited.predicate,
            carg or inherited.carg,
            declaration.status == "generic-lex-entry",
            declaration,
        )

    def _plain(self, declaration: Declaration) -> tuple[tuple[str, ...], str, str] | None:
        """The three values of a plain entry that has them in the usual places."""
        statement = declaration.statements[0]
        if statement.terms is not None or len(declaration.statements) > 1:
            return None
        values = plain_values(statement.source, statement.start, statement.end) or {}
        orthography = values.pop(self._orth_key, None)
        predicate, carg = values.pop(self._predicate_key, None), values.pop(self._carg_key, None)
        if not isinstance(orthography, tuple) or not self._key_paths.isdisjoint(values):
            return None
        name = predicate.name if isinstance(predicate, TypeName) else ""
        return (
            orthography,
            predicate.text if isinstance(predicate, String) else name,
            carg.text if isinstance(carg, String) else "",
        )

    def _written(self, declaration: Declaration, is_type: bool = False) -> _Values:
        """The values in a declaration's own statements.

        The type that a type gives as its PRED is only a bound on it, and so does not count.
        """
        values = _NO_VALUES
        for statement in declaration.statements:
            written = WrittenValues(statement.body)
            predicates = [term for path in self._predicate_paths for term in written.at(path)]
            cargs = [term for path in self._carg_paths for term in written.at(path)]
            names = [term.name for term in predicates if isinstance(term, TypeName) and not is_type]
            predicate = first_string(predicates) or (names[0] if names else "")
            own = _Values(written.strings(self._orth_path), predicate, first_string(cargs) or "")
            values = values.over(own)
        return values

    def inherited(self, supertypes: tuple[str, ...]) -> _Values:
        """The values of the nearest ancestors that have them."""
        if supertypes in self._inherited:
            return self._inherited[supertypes]
        values = _NO_VALUES
        pending, seen = deque(supertypes), set(supertypes)
        while pending:
            if (ancestor := self._types.get(pending.popleft())) is None:
                continue
            if ancestor.name not in self._written_in_types:
                has_string = any(map(_may_have_string, ancestor.statements))
                written = self._written(ancestor, is_type=True) if has_string else _NO_VALUES
                self._written_in_types[ancestor.name] = written
            if any(written := self._written_in_types[ancestor.name]):
                values = values.over(written)
            pending += [name for name in ancestor.supertypes if name not in seen]
            seen.update(ancestor.supertypes)
        self._inherited[supertypes] = values
        return values


def _may_have_string(statement: Statement) -> bool:
    """Whether it has a quote outside its docstrings."""
    bounds = [statement.start, *chain.from_iterable(statement.docstring_spans), statement.end]
    parts = map(statement.source.__getitem__, map(slice, bounds[::2], bounds[1::2]))
    return any('"' in part or "'" in part for part in parts)
