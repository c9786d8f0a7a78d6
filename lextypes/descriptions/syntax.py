"""What a grammar's rules, taken together, let a word do: on which side, and what it may omit."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Literal

from lextypes.descriptions.geometry import MOD, SUBJ, Geometry
from lextypes.descriptions.rule_effects import (
    RuleEffect,
    Signature,
    Slot,
    is_marked_optional,
    signature_of,
)
from lextypes.structures.graph import Vertex
from lextypes.structures.nodes import Path

Side = Literal["before", "after"]
"""Where a word stands with respect to what it selects."""


class Syntax:
    """A rule counts as applicable unless a head or a value beside it rules that out.

    So more rules count than can apply, and a side that all of them agree on is certain.
    """

    def __init__(self, geometry: Geometry, rules: Mapping[str, RuleEffect]) -> None:
        self._geometry = geometry
        self._phrasal = [rule for rule in rules.values() if not rule.is_lexical]
        self._lexical = [rule for rule in rules.values() if rule.is_lexical and rule.daughters]
        self._sign_types = {rule.synsem_type for rule in rules.values()}
        self._fillings = cache(self._find_fillings)
        self._open_to = cache(self._find_open_to)

    def is_placeholder(self, member: Vertex, word: Vertex) -> bool:
        """Whether no sign can be this member of a list, like the ERG's `anti_synsem`."""
        glb = self._geometry.hierarchy.glb
        return bool(self._sign_types) and not any(
            glb(member.type, type_) for type_ in (word.type, *self._sign_types)
        )

    def is_optional(self, word: Vertex, list_name: str, member: Vertex) -> bool:
        """It is `OPT +`; or it could be, and a rule that the word can head omits such members.

        Nearly every grammar has a rule that takes a phrase without its subject, and that does not
        make a subject optional.
        """
        geometry = self._geometry
        if is_marked_optional(member) or list_name == SUBJ:
            return is_marked_optional(member)
        bearer = geometry.system.features.bearer.get("OPT")
        pattern = Vertex(bearer or "", {"OPT": Vertex("+", {})})
        if not (bearer and "+" in geometry.hierarchy and geometry.compatible(member, pattern)):
            return False
        own, modifies = signature_of(geometry, word), bool(geometry.list_of(word, MOD).members)
        return any(
            list_name in daughter.omits
            and (index == rule.head or (modifies and Slot(MOD) in daughter.fates))
            and self._agree(own, daughter.signature)
            for rule in self._phrasal
            for index, daughter in enumerate(rule.daughters)
        )

    def can_drop(self, word: Vertex, slot: Slot) -> bool:
        """Whether a rule with one daughter may take the member off the word's list."""
        own = signature_of(self._geometry, word)
        return any(
            (fate := daughter.fates.get(slot))
            and fate.kind == "dropped"
            and self._agree(own, daughter.signature)
            for rule in self._phrasal
            if len(rule.daughters) == 1
            for daughter in rule.daughters
        )

    def fills(self, list_name: str) -> bool:
        """Whether any rule makes a daughter of a member of such a list."""
        return bool(self._fillings(list_name))

    def side(self, word: Vertex, list_name: str, member: Vertex) -> Side | None:
        """Where the word, and whatever lexical rules make of it, must stand to a list's member."""
        own, selected = (signature_of(self._geometry, each) for each in (word, member))
        fillings = self._open_to(tuple(own.items()), list_name)
        return _only({side for side, sister in fillings if self._agree(selected, sister)})

    def side_of_head(self, head: str, list_name: str) -> Side | None:
        """Where any word with this head type must stand to the members of its list."""
        own = {self._geometry.head: head}
        return _only({side for side, it, _ in self._fillings(list_name) if self._agree(own, it)})

    def _find_fillings(self, list_name: str) -> list[tuple[Side, Signature, Signature]]:
        """For each rule that fills the list: the side, the selecting daughter and the other."""
        return [
            (
                "before" if index < fate.sister else "after",
                daughter.signature,
                rule.daughters[fate.sister].signature,
            )
            for rule in self._phrasal
            for index, daughter in enumerate(rule.daughters)
            for slot, fate in daughter.fates.items()
            if slot.list == list_name and fate.kind == "filled"
        ]

    def _find_open_to(
        self, word: tuple[tuple[Path, str], ...], list_name: str
    ) -> list[tuple[Side, Signature]]:
        variants = list(self._variants(dict(word)))
        return [
            (side, sister)
            for side, daughter, sister in self._fillings(list_name)
            if any(self._agree(variant, daughter) for variant in variants)
        ]

    def _variants(self, word: Signature) -> Iterator[Signature]:
        """The word, and what each lexical rule that keeps its category makes of it."""
        yield word
        head = {path: type_ for path, type_ in word.items() if path == self._geometry.head}
        for rule in self._lexical:
            if self._agree(head, rule.signature) and self._agree(word, rule.daughters[0].signature):
                yield word | {path: rule.signature[path] for path in rule.changed} | head

    def _agree(self, one: Signature, other: Signature) -> bool:
        glb = self._geometry.hierarchy.glb
        return all(glb(type_, other[path]) for path, type_ in one.items() if path in other)


def _only(sides: set[Side]) -> Side | None:
    return next(iter(sides)) if len(sides) == 1 else None
