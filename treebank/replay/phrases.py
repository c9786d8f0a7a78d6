"""Phrase structure trees, derived from derivations with the grammar's node labels."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from lextypes.structures.failures import UnificationError
from lextypes.structures.hierarchy import TOP
from lextypes.structures.labels import UNLABELLED, Labeller
from lextypes.structures.nodes import Structure
from lextypes.structures.rules import daughter_path
from lextypes.structures.signs import as_daughter, part_of
from treebank.replay.replayer import Replayer
from treebank.trees import Node


@dataclass(frozen=True, slots=True)
class Phrase:
    label: str
    """`?` where no label fits, or where nothing is known of the node."""
    node: Node
    """The node of the derivation, with its rule or entry, its span and its token."""
    daughters: tuple["Phrase", ...]

    def walk(self) -> Iterator["Phrase"]:
        """This phrase and all below it, in preorder."""
        yield self
        for daughter in self.daughters:
            yield from daughter.walk()


def label_derivation(replayer: Replayer, labeller: Labeller, top: Node) -> Phrase:
    """A phrase for each node. One that cannot be rebuilt is known only by what its mother says."""
    system = replayer.system
    signs: dict[int, Structure] = {}

    def build(node: Node) -> Structure | None:
        daughters = [
            as_daughter(system, build(each) or system.constraint(TOP), index, bool(each.daughters))
            for index, each in enumerate(node.daughters)
        ]
        if replayer.knows(node):
            with suppress(UnificationError):
                signs[id(node)] = replayer.sign(node.name, daughters)
        return signs.get(id(node))

    def label(node: Node, context: Structure | None) -> Phrase:
        sign = signs.get(id(node), context)
        if sign and context and sign is not context:
            with suppress(UnificationError):
                sign = system.unify(sign, context)
        daughters = tuple(
            label(each, part_of(system, sign, daughter_path(index)) if sign else None)
            for index, each in enumerate(node.daughters)
        )
        partial = any(id(each) not in signs for each in node.walk())
        return Phrase(labeller.label(sign, partial) if sign else UNLABELLED, node, daughters)

    build(top)
    return label(top, None)
