"""What the gold trees say of a node's surroundings, beyond what a forest can be scored by.

A lexical rule hides a verb's type from the phrase that gives it a complement, so local trees alone
cannot tell `work` with an adjunct from `work for`.
"""

from __future__ import annotations

from math import log
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from parsing.ranking.conditional import Conditional, Numbers
from parsing.ranking.gold import TOP, GoldNodes

if TYPE_CHECKING:
    from parsing.forest.nodes import Node
    from parsing.forest.unpacking import Tree


class _Events(NamedTuple):
    outcomes: Numbers
    contexts: list[Numbers]


class _Views(NamedTuple):
    """The same nodes in several contexts. Gold trees and readings are both seen through these."""

    label_by_ancestors: _Events
    type_by_types_before: _Events
    entry_by_mother: _Events
    entry_by_partner: _Events
    entry_by_word_before: _Events


_ANCESTORS, _TRIGRAMS, _PARTNER, _WORD_BEFORE = 0.28, 0.19, 0.42, 0.32
"""The weight of each kind of context. docs/parsing.md says on which sentences they were fitted."""


class Surroundings:
    def __init__(self, gold: GoldNodes) -> None:
        self._numbers, self._type_sizes = gold.numbers, gold.type_sizes
        self._unseen = len(gold.numbers) + 1
        counts = np.bincount(gold.labels, minlength=self._unseen + 1) + 1
        self.priors = counts / counts.sum()
        """Of each label. The last is that of one that no gold tree has."""
        base = 2 * (self._unseen + 1)
        views = _views(gold)
        self.labels = Conditional(*views.label_by_ancestors, base)
        """By mother, left sister, grandmother and great-grandmother."""
        self.entries = Conditional(*views.entry_by_mother, base)
        """By type and mother."""
        self._trigrams = Conditional(*views.type_by_types_before, base)
        self._by_partner = Conditional(*views.entry_by_partner, base)
        self._by_word = Conditional(*views.entry_by_word_before, base)

    def number(self, name: str) -> int:
        return self._numbers.get(name, self._unseen)

    def score(self, tree: Tree) -> float:
        """The trigrams of its lexical types, and what each wider context adds to a narrow one."""
        nodes, types = self._nodes(tree)
        views = _views(nodes)
        labels = self.priors[nodes.labels]
        entries = np.array([1 / self._type_sizes.get(name, 1) for name in types])
        ancestors = views.label_by_ancestors
        wide = _total(self.labels, ancestors, labels)
        narrow = _total(self.labels, ancestors._replace(contexts=ancestors.contexts[:-1]), labels)
        trigrams = _total(self._trigrams, views.type_by_types_before, labels[nodes.leaves()])
        by_mother = _total(self.entries, views.entry_by_mother, entries)
        by_partner = _total(self._by_partner, views.entry_by_partner, entries)
        by_word = _total(self._by_word, views.entry_by_word_before, entries)
        return (
            _ANCESTORS * (wide - narrow)
            + _TRIGRAMS * trigrams
            + _PARTNER * (by_partner - by_mother)
            + _WORD_BEFORE * (by_word - by_mother)
        )

    def _nodes(self, tree: Tree) -> tuple[GoldNodes, list[str]]:
        """The tree in the form of a gold one, and the types of its entries."""
        rows: list[tuple[int, int, int, int]] = []
        types, waiting = [], [(tree, TOP)]
        while waiting:
            each, mother = waiting.pop()
            waiting += [(daughter, len(rows)) for daughter in reversed(each.daughters)]
            rows.append((0, self.number(each.node.name), self.number(label_of(each.node)), mother))
            if not each.daughters:
                types.append(each.node.type)
        sentences, names, labels, parents = np.array(rows, dtype=np.int64).T
        return GoldNodes([], self._numbers, sentences, names, labels, parents, {}), types


def label_of(node: Node) -> str:
    """A rule by its name, and an entry by its lexical type."""
    return node.name if node.rule else node.type


def _total(model: Conditional, events: _Events, priors: NDArray[np.float64]) -> float:
    """The logarithm of the probability of all the events."""
    contexts = zip(*(column.tolist() for column in events.contexts), strict=True)
    return sum(
        map(log, map(model.probability, events.outcomes.tolist(), contexts, priors.tolist()))
    )


def _views(nodes: GoldNodes) -> _Views:
    labels, leaves = nodes.labels, nodes.leaves()
    mothers = nodes.of_mothers(labels)
    grandmothers = nodes.of_mothers(mothers)
    ancestors = [mothers, nodes.left_sisters(), grandmothers, nodes.of_mothers(grandmothers)]
    entries, types, sentences = nodes.names[leaves], labels[leaves], nodes.sentences[leaves]
    before = _previous(types, sentences)
    return _Views(
        _Events(labels, ancestors),
        _Events(types, [before, _previous(before, sentences)]),
        _Events(entries, [types, mothers[leaves]]),
        _Events(entries, [types, *_partners(nodes, leaves)]),
        _Events(entries, [types, before, _previous(entries, sentences)]),
    )


def _partners(nodes: GoldNodes, leaves: Numbers) -> list[Numbers]:
    """What each word first combines with, above any unary rules. A sentence's only word has zeros.

    That is the rule with the word's side in it, the sister's label, and the sister's first type.
    """
    parents = nodes.parents
    # In preorder a first daughter comes right after her mother. Her sister is the second daughter,
    # and the sister of any later daughter is the first.
    is_first = parents == np.arange(len(parents)) - 1
    later = np.flatnonzero(~is_first & (parents != TOP))
    sisters = np.full(len(parents), TOP)
    sisters[later] = parents[later] + 1
    firsts, seconds = np.unique(sisters[later], return_index=True)
    sisters[firsts] = later[seconds]
    tops = leaves.copy()
    while (climbing := (sisters[tops] == TOP) & (parents[tops] != TOP)).any():
        tops[climbing] = parents[tops[climbing]]
    partners = sisters[tops]
    columns = (
        2 * nodes.labels[parents[tops]] + is_first[tops],
        nodes.labels[partners],
        nodes.labels[leaves[np.searchsorted(leaves, partners)]],
    )
    return [np.where(partners == TOP, 0, column) for column in columns]


def _previous(values: Numbers, sentences: Numbers) -> Numbers:
    """The value of the word before each, or zero at the start of a sentence."""
    shifted = np.zeros_like(values)
    shifted[1:] = np.where(sentences[1:] == sentences[:-1], values[:-1], 0)
    return shifted
