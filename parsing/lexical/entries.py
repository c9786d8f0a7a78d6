"""Making an item of an entry: its structure, with the tokens in it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from lexicon.entries import LexicalEntry
from lextypes.structures.lists import FIRST
from lextypes.structures.literals import string_type
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.lexical.item_budget import ItemBudget
from parsing.lexical.items import LexicalItem
from parsing.lexical.lookup import Match
from parsing.lexical.slots import MappingSlot, SlotFilter, stated_types
from parsing.lexical.token_mapping import TokenMapping
from parsing.tokens import Token


class Entries:
    def __init__(self, grammar: CompiledGrammar, mapping: TokenMapping | None) -> None:
        self._grammar = grammar
        self._kernel = grammar.kernel
        self._mapping = mapping
        self._generic = grammar.sources.generic_entries()

    def generic_for(self, token: Token) -> list[LexicalEntry]:
        """The generic entries that may take this token."""
        if token.structure is None or not self._generic:
            return self._generic
        bits = self._generic_filter.fitting(token.structure)
        return [entry for number, entry in enumerate(self._generic) if bits >> number & 1]

    def items(
        self, matches: Iterable[Match], budget: ItemBudget, extra: Sequence[LexicalEntry] = ()
    ) -> Iterator[tuple[LexicalItem, Match]]:
        """For those matches whose entry unifies with its tokens."""
        lists: dict[tuple[int, ...], Dag | None] = {}
        for match in matches:
            entry, tokens = match.entry, match.tokens
            is_extra = any(entry is each for each in extra)
            sign = (
                self._kernel.expand(entry.declaration)
                if is_extra
                else self._grammar.entry(entry.name)
            )
            if sign is None:
                continue
            if self._mapping:
                key = tuple(token.id for token in tokens)
                if key not in lists:
                    lists[key] = self._mapping.token_list(tokens)
                own = lists[key]
                sign = None if own is None else self._kernel.unify(sign, own, self._mapping.path)
            elif entry.generic:
                sign = self._named(sign, tokens[0].form)
            budget.spend(0 if sign is None else 1)
            if sign is not None:
                span = tokens[0].start, tokens[-1].end
                yield LexicalItem(entry.name, *span, sign, None, tokens, entry.generic), match

    def _named(self, sign: Dag, form: str) -> Dag:
        """With the word as its constant argument, if the entry has one and leaves it open."""
        path = self._grammar.sources.running.lex_carg_path
        if not self._kernel.type_at(sign, path):
            return sign
        named = self._kernel.build({(): sign, path: string_type(form)})
        return sign if named is None else named

    @cached_property
    def _generic_filter(self) -> SlotFilter:
        path = (*self._grammar.sources.running.lexicon_tokens_path, FIRST)
        slots = []
        for entry in self._generic:
            sign = self._grammar.entry(entry.name)
            token = None if sign is None else self._kernel.view(sign).at(path)
            slots.append(
                MappingSlot(path, list(stated_types(self._kernel, token)) if token else [])
            )
        return SlotFilter(self._kernel, slots)
