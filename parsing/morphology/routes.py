"""The ways in which spelling rules lead from stems to one form."""

from collections.abc import Mapping
from dataclasses import dataclass

Words = tuple[str, ...]
"""A stem or form in lower case: one word, or the several of a multiword entry."""
Chain = tuple[str, ...]
"""Names of lexical rules, in the order of their application."""


@dataclass(frozen=True, slots=True)
class Routes:
    """A graph, since the chains themselves can be millions: any of 20 rules makes `put` of `put`.

    To apply rules, start at a stem and follow `steps`; a sign is fully spelt once it is at `form`.
    """

    form: Words
    steps: Mapping[Words, Mapping[str, tuple[Words, ...]]]
    """For each possible stem, `form` too: the rules that lead on towards `form`, and to what."""
    longest: int
    """How many spelling rules a chain may have."""
    is_complete: bool = True
    """False if there were so many stems that the farthest were left out."""

    def spells(self, stem: Words, chain: Chain) -> bool:
        """Whether just these spelling rules, in this order, make the form of the stem."""
        reached = {stem}
        for rule in chain:
            reached = {to for at in reached for to in self.steps.get(at, {}).get(rule, ())}
        return self.form in reached
