"""Gathering the trees of a profile into its columns."""

from array import array
from collections import defaultdict
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from treebank.columns import Columns
from treebank.example_order import Numbers
from treebank.readers.alignment import Alignment
from treebank.readers.derivation import ScannedDerivation


class ColumnBuilder:
    def __init__(self) -> None:
        self._columns = Columns()
        self._roots: list[str] = []
        self._names: list[str] = []
        self._forms: list[str] = []
        self._leaves: list[int] = []
        self._closed: list[int] = []

    def add(
        self,
        item_id: int,
        position: int,
        text: str,
        penalty: int,
        tree: ScannedDerivation,
        places: Alignment,
    ) -> None:
        columns = self._columns
        self._roots.append(tree.root)
        self._names += tree.names
        self._forms += places.forms
        self._leaves += tree.leaves
        self._closed += tree.closed
        columns.ids.append(item_id)
        columns.texts.append(text)
        columns.positions.append(position)
        columns.penalties.append(penalty)
        columns.token_starts.fromlist(places.starts)
        columns.token_ends.fromlist(places.ends)
        columns.token_offsets.append(len(self._leaves))
        columns.node_offsets.append(len(self._names))

    def finish(self) -> Columns:
        columns = self._columns
        names: dict[str, int] = defaultdict(count().__next__)
        forms: dict[str, int] = defaultdict(count().__next__)
        node_names = np.fromiter(map(names.__getitem__, self._names), np.int32, len(self._names))
        columns.roots.extend(map(names.__getitem__, self._roots))
        columns.token_forms.fromlist(list(map(forms.__getitem__, self._forms)))
        columns.names, columns.forms = list(names), list(forms)
        columns.token_nodes.fromlist(self._leaves)

        tokens, nodes = np.asarray(columns.token_offsets), np.asarray(columns.node_offsets)
        leaves = np.repeat(nodes[:-1], np.diff(tokens)) + columns.token_nodes
        parents, firsts, lasts = _branching(leaves, np.array(self._closed, np.int64))
        first_nodes, first_tokens = (np.repeat(at[:-1], np.diff(nodes)) for at in (nodes, tokens))
        columns.node_names = _column(node_names)
        columns.token_entries = _column(node_names[leaves])
        columns.node_parents = _column(np.maximum(parents - first_nodes, -1))
        columns.node_firsts = _column(firsts - first_tokens)
        columns.node_lasts = _column(lasts - first_tokens)
        return columns


def _branching(leaves: Numbers, closed: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """`ScannedDerivation.branching` for many trees at once, numbered through."""
    nodes = np.arange(closed.sum())
    firsts = np.searchsorted(leaves, nodes)
    depths = nodes - (np.cumsum(closed) - closed)[firsts]
    by_depth = np.argsort(depths, kind="stable")
    # A node's parent is the last one before it that is one level higher.
    keys = depths * len(nodes) + nodes
    parents = np.where(depths, by_depth[np.searchsorted(keys[by_depth], keys - len(nodes)) - 1], -1)
    # At each depth, nodes close in the order in which they open.
    closing_leaves = np.repeat(np.arange(len(leaves)), closed)
    lasts = np.empty_like(nodes)
    lasts[by_depth] = closing_leaves[np.argsort(leaves[closing_leaves] - nodes, kind="stable")] + 1
    return parents, firsts, lasts


def _column(values: ArrayLike) -> "array[int]":
    return array("i", np.asarray(values, np.intc).tobytes())
