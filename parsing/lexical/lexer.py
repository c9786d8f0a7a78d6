"""The stages from text to lexical items, in ACE's order."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lexicon.entries import LexicalEntry
from lextypes.spelling import is_unspaced
from parsing.grammar import CompiledGrammar
from parsing.lexical.entries import Entries
from parsing.lexical.filtering import LexicalFilter
from parsing.lexical.inflection import Inflector
from parsing.lexical.item_budget import ItemBudget
from parsing.lexical.items import Lattice, LexicalItem
from parsing.lexical.lookup import Match, generic_match, matches
from parsing.lexical.positions import Vertices
from parsing.lexical.pruning import on_whole_paths, unknown_words
from parsing.lexical.token_mapping import TokenMapping
from parsing.tokens import Token, Tokenizer


class Lexer:
    """Keep one for each grammar. It may be shared between threads.

    Raises `LimitError` when time or a size limit is reached, `QueryError` for faulty YY input,
    and `LextypedbError` for a faulty preprocessor or mapping rule.
    """

    def __init__(self, grammar: CompiledGrammar, tokenizer: Tokenizer | None = None) -> None:
        self.tokenizer = tokenizer or Tokenizer(grammar.sources)
        self._grammar = grammar
        self._mapping = TokenMapping(grammar) if grammar.sources.maps_tokens else None
        self._entries = Entries(grammar, self._mapping)
        self._filter = LexicalFilter(grammar)

    def lattice(self, text: str, deadline: float, extra: Sequence[LexicalEntry] = ()) -> Lattice:
        """`deadline` is a value of `time.monotonic`.

        The `extra` entries join the lexicon for this sentence, in place of any of their names.
        """
        tokens = self.tokenizer.tokens(text, deadline, extra)
        last = max((token.end for token in tokens), default=0)
        if self._mapping:
            tokens, last = self._mapping.apply(tokens, _vertices(tokens, last, text), deadline)
        items = self._items(tokens, extra, ItemBudget(deadline))
        unknown = [_as_written(token, text) for token in unknown_words(items, tokens, last)]
        if not unknown:
            items = self._filter.apply(items, _vertices(tokens, last, text), deadline)
            items = on_whole_paths(items, last)
        return Lattice(tuple(items), last, tuple(tokens), tuple(unknown))

    def _items(
        self, tokens: Sequence[Token], extra: Sequence[LexicalEntry], budget: ItemBudget
    ) -> list[LexicalItem]:
        vocabulary = self.tokenizer.vocabulary.with_entries(extra)
        inflector = Inflector(self._grammar, vocabulary.spelling.rules, budget)

        def spelt(entries: Iterable[tuple[LexicalItem, Match]]) -> list[LexicalItem]:
            return [item for entry, match in entries for item in inflector.spelt(entry, match)]

        def generic(tokens: Iterable[Token]) -> list[tuple[LexicalItem, Match]]:
            entries = self._entries.generic_for
            found = (generic_match(e, each, vocabulary) for each in tokens for e in entries(each))
            return list(self._entries.items(found, budget))

        native = self._entries.items(matches(tokens, vocabulary, budget), budget, extra)
        if self._mapping:
            stand_ins = generic(tokens)
            taken = {item.tokens[0].id for item, _ in stand_ins}
            return spelt(_on_own_tokens(list(native), taken)) + spelt(stand_ins)
        # With no token structures to choose by, generic entries are for unknown words only.
        items = spelt(native)
        known = {token for item in items for token in item.entry.tokens}
        return items + spelt(generic(token for token in tokens if token not in known))


def _on_own_tokens(
    entries: Sequence[tuple[LexicalItem, Match]], taken: set[int]
) -> list[tuple[LexicalItem, Match]]:
    """Drops an entry on a token that a generic entry has `taken`, if it also fits another there.

    Token mapping copies a token for the generic entries. An entry that does not say which of the
    two it wants would fit both, and each such word would double the readings.
    """

    def borrowed(item: LexicalItem) -> int:
        return sum(token.id in taken for token in item.tokens)

    fewest: dict[tuple[str, int, int], int] = {}
    for item, _ in entries:
        key = item.name, item.start, item.end
        fewest[key] = min(borrowed(item), fewest.get(key, len(item.tokens)))
    return [
        (item, match)
        for item, match in entries
        if borrowed(item) == fewest[item.name, item.start, item.end]
    ]


def _vertices(tokens: Sequence[Token], last: int, text: str) -> Vertices:
    return Vertices(((token.start, token.end) for token in tokens), last, is_unspaced(text))


def _as_written(token: Token, text: str) -> Token:
    """Token mapping may have put it in lower case."""
    written = text[token.cfrom : token.cto]
    return replace(token, form=written) if written.lower() == token.form.lower() else token
