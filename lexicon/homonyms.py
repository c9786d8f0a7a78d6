"""Which lexical types share words, and how much each confusion matters in the treebank."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations


@dataclass(frozen=True, slots=True)
class Confusable:
    type: str
    words: list[str]
    """The words that both types have, those that the treebank contests most first."""
    contested: int
    """Tokens of the rarer of the two types, summed over the words: those a guess would miss."""
    decisions: int
    """How often annotators chose one of the two over the other."""


def confusable_types(
    tokens_by_word: Mapping[str, Mapping[str, int]], choices: Mapping[tuple[str, str], int]
) -> dict[str, list[Confusable]]:
    """For each type the others that share a word with it, those that matter most first.

    `tokens_by_word` has, for each word, the tokens under each type that has an entry for it.
    """
    shared: defaultdict[tuple[str, str], list[tuple[int, int, str]]] = defaultdict(list)
    for word, tokens in tokens_by_word.items():
        if len(tokens) > 1:
            for (one, first), (other, second) in combinations(sorted(tokens.items()), 2):
                shared[one, other].append((-min(first, second), -first - second, word))

    ranked: defaultdict[str, list[tuple[tuple[int, int, int, str], Confusable]]] = defaultdict(list)
    for (one, other), uses in shared.items():
        uses.sort()
        words = [word for _rarer, _both, word in uses]
        contested = -sum(rarer for rarer, _both, _word in uses)
        seen = -sum(both for _rarer, both, _word in uses)
        decisions = choices.get((one, other), 0) + choices.get((other, one), 0)
        for this, that in ((one, other), (other, one)):
            order = (-contested - decisions, -seen, -len(words), that)
            ranked[this].append((order, Confusable(that, words, contested, decisions)))
    return {name: [each for _order, each in sorted(found)] for name, found in ranked.items()}
