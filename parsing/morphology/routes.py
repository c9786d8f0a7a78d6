"""The ways in which spelling rules lead from stems to one form."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

Words = tuple[str, ...]
"""A stem or form in lower case: one word, or the several of a multiword entry."""
Chain = tuple[str, ...]
"""Names of lexical rules, in the order of their application."""
Feeds = Callable[[str, str], bool]
"""Whether the second rule can apply after the first, with at most unspelt rules between."""

_MOST_CHAINS = 2_000
_MOST_STEPS = 50_000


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

    def chains(self, stem: Words, feeds: Feeds | None = None) -> list[Chain]:
        """From a stem to the form, shortest first, and at most 2,000.

        As in ACE, a rule that is already in the chain must change the spelling to apply again.
        """
        found: list[Chain] = []
        waiting: list[tuple[Words, Chain]] = [(stem, ())] if stem in self.steps else []
        for words, chain in waiting:
            if words == self.form:
                found.append(chain)
            if len(found) >= _MOST_CHAINS:
                break
            if len(chain) < self.longest and len(waiting) < _MOST_STEPS:
                waiting += self._longer(words, chain, feeds)
        return list(dict.fromkeys(found))

    def spells(self, stem: Words, chain: Chain) -> bool:
        """Whether just these spelling rules, in this order, make the form of the stem."""
        reached = {stem}
        for rule in chain:
            reached = {to for at in reached for to in self.steps.get(at, {}).get(rule, ())}
        return self.form in reached

    def _longer(
        self, words: Words, chain: Chain, feeds: Feeds | None
    ) -> Iterator[tuple[Words, Chain]]:
        for rule, results in self.steps[words].items():
            if not chain or feeds is None or feeds(chain[-1], rule):
                for result in results:
                    if result != words or rule not in chain:
                        yield result, (*chain, rule)
