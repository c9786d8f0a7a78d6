"""Gold trees, as the arrays that the quick model counts."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

import numpy as np

from parsing.ranking.conditional import Numbers

TOP = -1


@dataclass(frozen=True, slots=True)
class GoldNodes:
    """The nodes of all the trees, tree after tree and in preorder."""

    texts: list[str]
    """Of each tree."""
    numbers: Mapping[str, int]
    """Of each rule, entry and lexical type, from 1. Zero stands for no node."""
    sentences: Numbers
    """For each node, the number of its tree."""
    names: Numbers
    labels: Numbers
    """The lexical type of an entry, and the name of a rule."""
    parents: Numbers
    """The place of each node's mother, or TOP."""
    type_sizes: Mapping[str, int]
    """How many entries the lexicon has of each type."""

    def without(self, texts: Collection[str]) -> "GoldNodes":
        """Less the nodes of these sentences. The other trees keep their numbers."""
        left_out = set(texts)
        nodes = np.array([text not in left_out for text in self.texts])[self.sentences]
        places, parents = np.cumsum(nodes) - 1, self.parents[nodes]
        return replace(
            self,
            sentences=self.sentences[nodes],
            names=self.names[nodes],
            labels=self.labels[nodes],
            parents=np.where(parents == TOP, TOP, places[parents]),
        )

    def of_mothers(self, values: Numbers) -> Numbers:
        """For each node, the value that its mother has, or zero."""
        return np.where(self.parents == TOP, 0, values[self.parents])

    def left_sisters(self) -> Numbers:
        """For each node, the label of the sister just before it, or zero."""
        order = np.argsort(self.parents, kind="stable")
        before, after = order[:-1], order[1:]
        follows = (self.parents[before] == self.parents[after]) & (self.parents[after] != TOP)
        sisters = np.zeros_like(self.labels)
        sisters[after[follows]] = self.labels[before[follows]]
        return sisters

    def leaves(self) -> Numbers:
        """The places of the entries, in the order of the words."""
        is_leaf = np.ones(len(self.parents), dtype=bool)
        is_leaf[self.parents[self.parents != TOP]] = False
        return np.flatnonzero(is_leaf)
