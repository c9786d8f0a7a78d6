"""A grammar that is in memory, as the sources of a running grammar."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from lexicon.entries import LexicalEntry, read_entries
from lextypes.source import Declaration, LoadedGrammar
from lextypes.spelling import fold_word
from lextypes.structures.system import TypeSystem
from parsing.morphology.lexemes import Lexeme
from parsing.sources import GrammarSources


class LoadedSources(GrammarSources):
    def __init__(self, grammar: LoadedGrammar) -> None:
        super().__init__(grammar.settings)
        self.grammar = grammar
        self._entries = {entry.name: entry for entry in read_entries(grammar)}
        self._by_first: dict[str, list[LexicalEntry]] = {}
        self._by_word: dict[str, list[LexicalEntry]] = {}
        for entry in self._entries.values():
            if entry.orthography and not entry.generic:
                self._by_first.setdefault(fold_word(entry.orthography[0]), []).append(entry)
                self._by_word.setdefault(fold_word(entry.word), []).append(entry)
        self._by_status: dict[str, dict[str, Declaration]] = {}
        for declaration in (*grammar.all_instances(), *grammar.labels.values()):
            self._by_status.setdefault(declaration.status, {})[declaration.name] = declaration

    @cached_property
    def system(self) -> TypeSystem:
        return TypeSystem(self.grammar.types, self.settings)

    def instances(self, status: str) -> Mapping[str, Declaration]:
        return self._by_status.get(status, {})

    def entry(self, name: str) -> LexicalEntry | None:
        return self._entries.get(name)

    def entries_starting(self, words: Iterable[str]) -> list[LexicalEntry]:
        keys = dict.fromkeys(map(fold_word, words))
        return [entry for key in keys for entry in self._by_first.get(key, ())]

    def lexemes(self, words: Iterable[str]) -> list[Lexeme]:
        keys = dict.fromkeys(map(fold_word, words))
        return [Lexeme.of(entry) for key in keys for entry in self._by_word.get(key, ())]

    def generic_entries(self) -> list[LexicalEntry]:
        return [self._entries[name] for name in self.instances("generic-lex-entry")]

    def entry_names(self) -> list[str]:
        return list(self._entries)

    def text(self, file: str) -> str:
        return next((each.text for each in self.grammar.files if each.path == file), "")
