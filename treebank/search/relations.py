"""Dominance, order and sisterhood between the nodes of all trees, each in a few passes.

Nodes are numbered in preorder, so those below a node are a run that starts right after it.
"""

import numpy as np

from treebank.search.corpus import Corpus, Mask, Numbers


class Relations:
    """A word counts as a daughter both of its lexical rule and of the phrase above all such rules.

    Or else `hd-cmp_u_c < v_np_le` would find nothing in a grammar that inflects every verb.
    """

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._size = len(corpus.node_names)
        self._each = np.arange(self._size, dtype=np.int32)
        self._ends = corpus.token_nodes[corpus.node_lasts - 1] + 1
        self._sentences = corpus.token_sentences[corpus.node_firsts]
        parents = corpus.node_parents
        self._places, self._sizes = _places_among_sisters(parents)
        is_lexical = np.array([name in corpus.lexicon.lexical_rules for name in corpus.names])
        skipped = (parents >= 0) & is_lexical[corpus.node_names[parents]] & (self._sizes == 1)
        # The only daughter of a node is the next node, so a chain of lexical rules is a run.
        self._tops = np.maximum.accumulate(np.where(skipped, 0, self._each))
        self._phrases = parents[self._tops]

    def having(self, sign: str, others: Mask) -> Mask:
        """The nodes A for which `A sign B` holds of some node B among the others."""
        if sign in ("<<", ">>"):
            return self._above(others) if sign == "<<" else self._below(others)
        if sign[:2] in ("<<", ">>"):
            return self._sharing_edge(sign, others)
        if sign[0] in "<>":
            return self._by_daughters(sign, others)
        return self._sisters(sign[1:], others) if sign[0] == "$" else self._in_order(sign, others)

    def _above(self, others: Mask) -> Mask:
        counted = np.cumsum(others, dtype=np.int32)
        found: Mask = counted[self._ends - 1] > counted
        return found

    def _below(self, others: Mask) -> Mask:
        reach = np.maximum.accumulate(np.where(others, self._ends, 0))
        return np.roll(reach, 1) * (self._each > 0) > self._each

    def _sharing_edge(self, sign: str, others: Mask) -> Mask:
        """Nodes that start, or end, at one token are each above the next."""
        corpus = self._corpus
        edges = corpus.node_firsts if sign[2] == "," else corpus.node_lasts
        depths = self._each if sign[0] == "<" else -self._each
        return _greatest(edges, depths, others, len(corpus.token_words) + 1) > depths

    def _by_daughters(self, sign: str, others: Mask) -> Mask:
        found = np.zeros(self._size, bool)
        for stand_ins in (self._each, self._tops):
            parents = self._corpus.node_parents[stand_ins]
            fits = (parents >= 0) & self._at_place(sign[1:])[stand_ins]
            if sign[0] == "<":
                found[parents[fits & others]] = True
            else:
                found |= fits & others[parents]
        return found

    def _at_place(self, place: str) -> Mask:
        """The first daughters for `1`, the last for `-1`, the only ones for `:`; or else all."""
        if place in ("", ":"):
            return self._sizes == 1 if place else np.ones(self._size, bool)
        number = int(place)
        found: Mask = self._places == (number - 1 if number > 0 else self._sizes + number)
        return found

    def _sisters(self, order: str, others: Mask) -> Mask:
        if not order:
            return self._sisters("..", others) | self._sisters(",,", others)
        corpus, phrases = self._corpus, self._phrases
        if len(order) == 2:
            places = corpus.node_firsts if order == ".." else -corpus.node_firsts
            return (phrases >= 0) & (
                _greatest(phrases + 1, places, others, self._size + 1) > places
            )
        wanted = np.zeros(self._size + 1, bool)
        wanted[self._tops[others]] = True
        # A node's next sister, if it has one, comes right after all that is below it.
        has_next = self._places < self._sizes - 1
        if order == ".":
            return (has_next & wanted[self._ends])[self._tops]
        found = np.zeros(self._size, bool)
        found[self._ends[has_next & wanted[:-1]]] = True
        return found[self._tops]

    def _in_order(self, sign: str, others: Mask) -> Mask:
        corpus = self._corpus
        firsts, lasts = corpus.node_firsts, corpus.node_lasts
        own, theirs = (lasts, firsts) if sign[0] == "." else (-firsts, -lasts)
        if len(sign) == 2:
            return _greatest(self._sentences, theirs, others, len(corpus.ids)) >= own
        # With a gap after each sentence, its end is not the start of the next.
        meeting = np.zeros(len(corpus.token_words) + len(corpus.ids), bool)
        meeting[(np.abs(theirs) + self._sentences)[others]] = True
        found: Mask = meeting[np.abs(own) + self._sentences]
        return found


def _greatest(groups: Numbers, values: Numbers, chosen: Mask, size: int) -> Numbers:
    """For each node, the greatest value that a chosen node of its group has."""
    greatest = np.full(size, np.iinfo(np.int32).min, np.int32)
    np.maximum.at(greatest, groups[chosen], values[chosen])
    return greatest[groups]


def _places_among_sisters(parents: Numbers) -> tuple[Numbers, Numbers]:
    """Of each node: which daughter it is, from 0, and of how many. A top node is alone."""
    counts = np.bincount(parents + 1, minlength=1)
    order = np.argsort(parents, kind="stable")
    places = np.empty(len(parents), np.int32)
    places[order] = np.arange(len(parents)) - (np.cumsum(counts) - counts)[parents[order] + 1]
    is_top = parents < 0
    return np.where(is_top, 0, places), np.where(is_top, 1, counts[parents + 1]).astype(np.int32)
