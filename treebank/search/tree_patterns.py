"""Match a tree pattern at every node of a corpus at once."""

from dataclasses import replace
from functools import reduce

import numpy as np

from treebank.search.conditions import Conditions
from treebank.search.corpus import Corpus, Mask
from treebank.search.deadline import Deadline
from treebank.search.matches import Matches
from treebank.search.relations import Relations
from treebank.search.tgrep import Every, Link, Links, Node, Some, Without


def match_tree_pattern(
    corpus: Corpus,
    relations: Relations,
    pattern: Node,
    conditions: Conditions,
    deadline: Deadline,
) -> Matches:
    """A match for each node that the pattern's first node can stand for."""

    def fitting(node: Node) -> Mask:
        labelled = reduce(np.logical_or, map(conditions.nodes, node.labels)) ^ node.negated
        return labelled & linked(node.links) if node.links else labelled

    def linked(links: Links) -> Mask:
        deadline.check()
        match links:
            case Link(sign, other):
                return relations.having(sign, fitting(other))
            case Without(inner):
                return ~linked(inner)
            case Every(parts):
                return reduce(np.logical_and, map(linked, parts))
            case Some(parts):
                return reduce(np.logical_or, map(linked, parts))

    nodes = np.flatnonzero(fitting(pattern)).astype(np.int32)
    found = Matches.of_tokens(corpus, corpus.node_firsts[nodes], corpus.node_lasts[nodes])
    return replace(found, nodes=nodes)
