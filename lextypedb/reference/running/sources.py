"""A stored snapshot as the sources of a running grammar.

Looking up a word loads this module and parses no TDL, so the readers are imported when needed.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.db import connection
from django.db.models import QuerySet

from lexicon.models import Entry
from lextypes.layout import GrammarLayout
from lextypes.models import Definition, Kind, Snapshot, SourceFile
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import fold_word, is_unspaced
from parsing.morphology.lexemes import Lexeme
from parsing.sources import GrammarSources

if TYPE_CHECKING:
    from lexicon.entries import EntryReader, LexicalEntry
    from lextypes.source import Declaration
    from lextypes.structures.system import TypeSystem

_WORDS_KEPT = 20_000
_LEXEME_COLUMNS = ("name", "type", "word", "text", "other_statements")
_LAST_CHARACTER = "\U0010ffff"


@per_snapshot(keep=4)
def sources_of(snapshot: Snapshot) -> SnapshotSources:
    """A snapshot that cannot be run (see `can_run`) has its TDL here, and default settings."""
    return SnapshotSources(snapshot)


def lexeme_of(row: Entry) -> Lexeme:
    return Lexeme(row.name, row.type, row.word, tuple(each.text for each in row.tdl))


def lexemes_of(rows: QuerySet[Entry]) -> Iterator[Lexeme]:
    """As `lexeme_of` for each, but without making a model of the usual row."""
    return _lexemes(rows.values_list(*_LEXEME_COLUMNS))


def _lexemes(rows: Iterable[tuple[Any, ...]]) -> Iterator[Lexeme]:
    for name, type_, word, text, others in rows:
        if others:
            yield lexeme_of(
                Entry(name=name, type=type_, word=word, text=text, other_statements=others)
            )
        else:
            yield Lexeme(name, type_, word, (text,))


@prepared
def _spelled(snapshot: Snapshot, keys: list[str]) -> QuerySet[Entry, Any]:
    rows = Entry.objects.of(snapshot).filter(key__in=keys, generic=False)
    return rows.values_list(*_LEXEME_COLUMNS)


class SnapshotSources(GrammarSources):
    """Safe to share between threads. Entries are read from the database when they are needed."""

    def __init__(self, snapshot: Snapshot) -> None:
        super().__init__(snapshot.settings)
        self.snapshot = snapshot
        self._instances: dict[str, dict[str, Declaration]] = {}
        self._starting = lru_cache(_WORDS_KEPT)(self._entries_starting)

    @property
    def system(self) -> TypeSystem:
        from lextypes.expansion import type_system_of

        return type_system_of(self.snapshot)

    def instances(self, status: str) -> Mapping[str, Declaration]:
        from lextypes.expansion import TDL_FIELDS, declaration_of

        if status not in self._instances:
            kinds = Kind.RULE, Kind.INSTANCE, Kind.LABEL
            rows = Definition.objects.filter(snapshot=self.snapshot, kind__in=kinds, status=status)
            self._instances[status] = {
                row.name: replace(declaration_of(row), status=status)
                for row in sorted(rows.only(*TDL_FIELDS), key=lambda row: row.pk)
            }
        return self._instances[status]

    def lexical_rule_texts(self) -> dict[str, str]:
        rows = Definition.objects.of(self.snapshot, Kind.RULE).filter(status="lex-rule")
        return {name: text for _, name, text in sorted(rows.values_list("pk", "name", "text"))}

    def entry(self, name: str) -> LexicalEntry | None:
        return next(iter(self._read(self._rows.filter(name=name))), None)

    def read_entry(self, declaration: Declaration) -> LexicalEntry:
        """An entry that the snapshot need not have."""
        return self._reader.entry(declaration)

    def entries_starting(self, words: Iterable[str]) -> list[LexicalEntry]:
        keys = filter(self._starts_a_word, dict.fromkeys(map(fold_word, words)))
        return [entry for key in keys for entry in self._starting(key)]

    def lexemes(self, words: Iterable[str]) -> list[Lexeme]:
        keys = sorted({fold_word(word) for word in words if word and "\0" not in word})
        return sorted(_lexemes(_spelled(self.snapshot, keys)), key=lambda entry: entry.name)

    def generic_entries(self) -> list[LexicalEntry]:
        return self._generic

    def entry_names(self) -> list[str]:
        return list(self._rows.order_by("pk").values_list("name", flat=True))

    def text(self, file: str) -> str:
        files = SourceFile.objects.filter(snapshot=self.snapshot, path=file)
        found = files.select_related("blob").first() if file else None
        return found.blob.text if found else ""

    @property
    def _rows(self) -> QuerySet[Entry]:
        return Entry.objects.of(self.snapshot)

    @cached_property
    def _keys(self) -> list[str]:
        return sorted(set(self._rows.filter(generic=False).values_list("key", flat=True)))

    def _starts_a_word(self, key: str) -> bool:
        """Cutting unspaced text tries thousands of stems, nearly none of them worth a query."""
        place = bisect_left(self._keys, key)
        return place < len(self._keys) and self._keys[place].startswith(key)

    @cached_property
    def _generic(self) -> list[LexicalEntry]:
        return self._read(self._rows.filter(generic=True))

    @cached_property
    def _reader(self) -> EntryReader:
        from lexicon.entries import EntryReader
        from lextypes.source import LoadedGrammar

        layout, types = GrammarLayout(Path(), "", ()), dict(self.system.types)
        return EntryReader(LoadedGrammar(layout, self.settings, (), types, {}, {}, ()))

    def _read(self, rows: QuerySet[Entry]) -> list[LexicalEntry]:
        return [self._entry(row) for row in sorted(rows, key=lambda row: row.pk)]

    def _entry(self, row: Entry) -> LexicalEntry:
        from lextypes.expansion import declaration_of

        status = "generic-lex-entry" if row.generic else "lex-entry"
        return self._reader.entry(replace(declaration_of(row), status=status))

    def _entries_starting(self, key: str) -> list[LexicalEntry]:
        """A row has only the joined word, so longer words are read to see where their parts end."""
        if not key or "\0" in key:
            return []
        rows = self._rows.filter(generic=False)
        if connection.vendor == "sqlite":
            # SQLite uses its index for a range, but not for LIKE. It orders by code point.
            longer = rows.filter(key__gt=key, key__lt=key + _LAST_CHARACTER)
        else:
            longer = rows.filter(key__startswith=key).exclude(key=key)
        names = [
            name
            for name, word, text in longer.values_list("name", "key", "text")
            if word[len(key)] == " " or (is_unspaced(word) and f'"{key}"' in fold_word(text))
        ]
        found = self._read(rows.filter(key=key)) + self._read(rows.filter(name__in=names))
        return [each for each in found if [*map(fold_word, each.orthography[:1])] == [key]]
