"""The entries of a parse, by their place in the text and their lexical type."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from lexicon.models import Entry
from lextypedb.annotating.which_type.words import Stretch, Use
from lextypedb.reference.parse.service import SnapshotParser
from treebank.readers.alignment import straighten_quotes

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.lexical.items import LexicalItem
    from parsing.parse import Parse
    from parsing.tokens import Token


class Leaves:
    def __init__(self, parser: SnapshotParser, parse: Parse) -> None:
        self.grammar, self.parse = parser.grammar, parse
        entries = dict.fromkeys(item.entry for item in parse.lattice.items)
        # Of several supertypes, the ranking knows an entry by the first, which its row has.
        rows = Entry.objects.of(parser.snapshot).filter(name__in={each.name for each in entries})
        types = dict(rows.values_list("name", "type"))
        self._uses = {entry: self._use(entry, types) for entry in entries}

    def use_of(self, entry: Node) -> Use:
        assert entry.item
        return self._uses[entry.item]

    def test_for(self, use: Use) -> Callable[[Node], bool]:
        return lambda node: not node.rule and self.use_of(node) == use

    def in_chart(self) -> set[Use]:
        return set(self._uses.values())

    def generic(self) -> dict[Use, list[str]]:
        found: dict[Use, list[str]] = {}
        for entry, use in self._uses.items():
            if entry.generic and entry.name not in found.setdefault(use, []):
                found[use].append(entry.name)
        return found

    def items_with(self, use: Use) -> list[LexicalItem]:
        """The lattice's items, less those that take any of these characters in another way."""
        (start, end), _ = use
        return [
            item
            for item in self.parse.lattice.items
            for own in [self._uses[item.entry]]
            if own == use or own[0][1] <= start or end <= own[0][0]
        ]

    def _use(self, entry: LexicalItem, types: Mapping[str, str]) -> Use:
        stretch = self._stretch(entry.tokens[0])[0], self._stretch(entry.tokens[-1])[1]
        return stretch, types[entry.name]

    def _stretch(self, token: Token) -> Stretch:
        """Where token mapping cuts `well-known` in three, each part has the span of the whole."""
        whole = straighten_quotes(self.parse.text[token.cfrom : token.cto]).lower()
        place = whole.find(straighten_quotes(token.form).lower())
        if place < 0 or not token.form or len(whole) != token.cto - token.cfrom:
            return token.cfrom, token.cto
        return token.cfrom + place, token.cfrom + place + len(token.form)
