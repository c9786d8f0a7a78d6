"""The contexts that tell groups of tokens apart, ranked by the log-likelihood ratio G²."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from treebank.search.corpus import Corpus, Numbers
from treebank.search.semantics import Semantics
from treebank.tagging.text import TaggedText

_ABSENT = -1


class Family(StrEnum):
    PREVIOUS_WORD = "previous-word"
    NEXT_WORD = "next-word"
    PREVIOUS_TYPE = "previous-type"
    NEXT_TYPE = "next-type"
    PARENT = "parent"
    PHRASE = "phrase"
    """The lowest rule that joins the token with another."""
    ARGUMENT = "argument"
    """A role of the token's predicate, and the predicate that fills it."""
    GOVERNOR = "governor"
    """A predicate that takes the token's as an argument, and the role."""


@dataclass(frozen=True, slots=True)
class Context:
    family: Family
    value: str
    """A word, type, rule or predicate."""
    role: str
    counts: list[int]
    """The tokens of each group that have it."""
    score: float
    favours: int
    """The group of whose tokens the largest share has it."""


_Values = Callable[[Numbers], NDArray[np.integer]]


def syntactic_contexts(
    corpus: Corpus, text: TaggedText, groups: Sequence[Numbers]
) -> dict[Family, list[Context]]:
    def beside(values: Numbers, distance: int) -> _Values:
        return lambda tokens: text.beside(values, tokens, distance, _ABSENT)

    words = list(corpus.words)
    families: dict[Family, tuple[_Values, Sequence[str]]] = {
        Family.PREVIOUS_WORD: (beside(corpus.token_words, -1), words),
        Family.NEXT_WORD: (beside(corpus.token_words, 1), words),
        Family.PREVIOUS_TYPE: (beside(text.token_types, -1), text.types),
        Family.NEXT_TYPE: (beside(text.token_types, 1), text.types),
        Family.PARENT: (lambda tokens: _rule_above(corpus, tokens, 1), corpus.names),
        Family.PHRASE: (lambda tokens: _rule_above(corpus, tokens, 2), corpus.names),
    }
    return {
        family: _ranked(family, groups, values, names, [""])
        for family, (values, names) in families.items()
    }


def semantic_contexts(
    semantics: Semantics, groups: Sequence[Numbers]
) -> dict[Family, list[Context]]:
    roles = semantics.roles
    arcs = semantics.arcs()
    token_of = np.where(semantics.lasts - semantics.firsts == 1, semantics.firsts, _ABSENT)
    size = len(semantics.predicates) * len(roles)

    def contexts(family: Family, near: Numbers, far: Numbers) -> list[Context]:
        at = token_of[near].astype(np.int64)
        found = semantics.predicate_numbers[far] * len(roles) + arcs.roles

        def values(tokens: Numbers) -> NDArray[np.integer]:
            chosen = np.isin(at, tokens)
            once: NDArray[np.integer] = np.unique(at[chosen] * size + found[chosen])
            return once % max(size, 1)

        return _ranked(family, groups, values, semantics.predicates, roles)

    return {
        Family.ARGUMENT: contexts(Family.ARGUMENT, arcs.heads, arcs.fillers),
        Family.GOVERNOR: contexts(Family.GOVERNOR, arcs.fillers, arcs.heads),
    }


def _rule_above(corpus: Corpus, tokens: Numbers, fewest_tokens: int) -> Numbers:
    nodes = corpus.node_parents[corpus.token_nodes[tokens]]
    while True:
        nodes = nodes[nodes >= 0]
        short = corpus.node_lasts[nodes] - corpus.node_firsts[nodes] < fewest_tokens
        if not short.any():
            names: Numbers = corpus.node_names[nodes]
            return names
        nodes[short] = corpus.node_parents[nodes[short]]


def _ranked(
    family: Family,
    groups: Sequence[Numbers],
    values: _Values,
    names: Sequence[str],
    roles: Sequence[str],
) -> list[Context]:
    """A value is the number of a name times the number of roles, plus the number of a role."""
    found = [each[each != _ABSENT] for each in map(values, groups)]
    distinct = np.unique(np.concatenate(found))
    counts = np.array(
        [np.bincount(np.searchsorted(distinct, each), minlength=len(distinct)) for each in found]
    ).T
    totals = np.array([len(group) for group in groups])
    scores = (_surprise(counts, totals) + _surprise(totals - counts, totals)).round(6)
    favoured = (counts / np.maximum(totals, 1)).argmax(axis=1)
    order = np.lexsort((-counts.sum(axis=1), -scores))
    columns = (column[order].tolist() for column in (distinct, counts, scores, favoured))
    return [
        Context(family, names[value // len(roles)], roles[value % len(roles)], *rest)
        for value, *rest in zip(*columns, strict=True)
    ]


def _surprise(counts: NDArray[np.integer], totals: NDArray[np.integer]) -> NDArray[np.float64]:
    """What the cells of each row add to G², if the row would be shared out as the totals are."""
    expected = counts.sum(axis=1, keepdims=True) * totals / max(totals.sum(), 1)
    ratios = np.divide(counts, expected, out=np.ones(counts.shape), where=counts > 0)
    surprise: NDArray[np.float64] = 2 * (counts * np.log(ratios)).sum(axis=1)
    return surprise
