"""Typed unification. See `nodes` for the conventions that it keeps."""

from collections.abc import Mapping
from typing import Protocol

from lextypes.limits import STRUCTURE_NODES
from lextypes.structures.failures import failed
from lextypes.structures.hierarchy import TOP, Hierarchy
from lextypes.structures.nodes import Node, Structure, Value, resolve

# Stands in the table for a value while it is being changed. To meet it is to have found a cycle.
_BUSY = Node(TOP, {})


class Constraints(Protocol):
    """What unification needs to know about types."""

    hierarchy: Hierarchy

    def leaf(self, type_: str) -> Node:
        """The node without arcs that stands for the type's constraint."""

    def constraint_at(self, type_: str, path: str) -> Structure:
        """The type's constraint, moved to a path."""


class Unifier:
    """The building of one structure. It changes its own table of shared values and nothing else.

    Every method raises `UnificationError`, after which the unifier is of no further use.
    """

    def __init__(self, constraints: Constraints) -> None:
        self.shared: dict[str, Value] = {}
        self._constraints = constraints
        self._glb = constraints.hierarchy.glb
        self._changed: list[str] = []
        self._constraints_applied = 0

    def take(self, structure: Structure) -> Node:
        """The root of a structure, ready to be merged: its shared values are now in the table."""
        shared = self.shared
        if not shared:
            shared.update(structure.shared)
            return structure.root
        known = [
            (tag, value)
            for tag, value in structure.shared.items()
            if shared.setdefault(tag, value) is not value
        ]
        for tag, value in known:
            self.merge(tag, value, tag)
        return structure.root

    def merge(self, first: Value, second: Value, path: str) -> Value:
        """The unification of two values that stand at a path."""
        if isinstance(first, str):
            return self._merge_shared(first, second)
        if isinstance(second, str):
            return self._merge_shared(second, first)
        return self.merge_nodes(first, second, path)

    def merge_nodes(self, first: Node, second: Node, path: str) -> Node:
        type_ = first.type
        if type_ != second.type:
            bound = self._glb(type_, second.type)
            if bound is None:
                raise failed("clash", path, type_, second.type)
            type_ = bound
        if not second.arcs:
            return first if type_ == first.type else self._specialise(first, type_, path)
        if not first.arcs:
            return second if type_ == second.type else self._specialise(second, type_, path)
        if type_ == first.type:
            return self.merge_arcs(first, second, path)
        if type_ == second.type:
            return self.merge_arcs(second, first, path)
        return self.merge_arcs(self._specialise(first, type_, path), second, path)

    def merge_arcs(self, node: Node, other: Node, path: str) -> Node:
        """The node with the other's arcs merged into its own; the same node if they add nothing."""
        arcs = node.arcs
        for feature, theirs in other.arcs.items():
            ours = arcs.get(feature)
            if ours is theirs:
                continue
            merged = theirs if ours is None else self.merge(ours, theirs, f"{path}.{feature}")
            if merged is not ours:
                if arcs is node.arcs:
                    arcs = arcs.copy()
                arcs[feature] = merged
        return node if arcs is node.arcs else Node(node.type, arcs)

    def spell_out(self, type_: str, path: str) -> Node:
        """The type's constraint as a node with arcs, ready to be merged at a path."""
        # Constraints that call for one another can make one unification run for ever.
        self._constraints_applied += 1
        if self._constraints_applied > STRUCTURE_NODES:
            raise failed("too-large")
        return self.take(self._constraints.constraint_at(type_, path))

    def share(self, value: Value, path: str) -> str:
        """The tag of the value at a path, which is moved to the table if it is not yet there."""
        if isinstance(value, str):
            return value
        if self.shared.setdefault(path, value) is not value:
            return self._merge_shared(path, value)
        self._changed.append(path)
        return path

    def check_out(self, tag: str) -> tuple[str, Node]:
        """A shared value and its true tag. Nothing may reach the value until `check_in`."""
        tag, node = resolve(tag, self.shared)
        if node is _BUSY:
            raise failed("cycle", tag)
        self.shared[tag] = _BUSY
        return tag, node

    def check_in(self, tag: str, node: Node) -> None:
        self.shared[tag] = node
        if node.tags or not node.size:
            self._changed.append(tag)

    def finish(self, root: Node) -> Structure:
        """The finished structure, once it is known to be within the limit and free of cycles."""
        size = 0
        for node in (root, *self.shared.values()):
            if not isinstance(node, str):
                if not node.size:
                    node.measure()
                size += node.size
        if size > STRUCTURE_NODES:
            raise failed("too-large")
        finished: dict[str, bool] = {}
        for tag in self._changed:
            if tag not in finished:
                _refuse_cycles(tag, self.shared, finished)
        return Structure(root, self.shared, size)

    def _specialise(self, node: Node, type_: str, path: str) -> Node:
        if not node.arcs:
            return self._constraints.leaf(type_)
        constraint = self.spell_out(type_, path)
        return self.merge_arcs(Node(type_, node.arcs), constraint, path)

    def _merge_shared(self, tag: str, other: Value) -> str:
        if isinstance(other, str):
            if resolve(tag, self.shared)[0] == resolve(other, self.shared)[0]:
                return tag
            kept, node = self.check_out(tag)
            other_tag, other = self.check_out(other)
            self.shared[other_tag] = kept
        else:
            kept, node = self.check_out(tag)
        self.check_in(kept, self.merge_nodes(node, other, kept))
        return tag


def _refuse_cycles(tag: str, shared: Mapping[str, Value], finished: dict[str, bool]) -> None:
    finished[tag] = False
    value = shared[tag]
    for inner in (value,) if isinstance(value, str) else value.tags:
        if inner not in finished:
            _refuse_cycles(inner, shared, finished)
        elif not finished[inner]:
            raise failed("cycle", inner)
    finished[tag] = True
