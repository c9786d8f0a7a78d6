"""Which derivations a change to the grammar can reach."""

from collections.abc import Collection, Iterable
from functools import cache

from lextypes.structures.dependencies import Dependencies
from lextypes.structures.hierarchy import TOP
from treebank.replay.replayer import Replayer


class Reach:
    """The reach of a change within one version of a grammar. Ask both the old and the new.

    A tree is reached if it names a changed rule or entry, or one whose expansion depends on a
    changed type. It is also reached if such a type can arise while the tree is built, as the
    greatest lower bound of types that its rules and entries hold.
    """

    def __init__(
        self, replayer: Replayer, types: Collection[str], instances: Collection[str]
    ) -> None:
        self._replayer = replayer
        self._hierarchy = hierarchy = replayer.system.hierarchy
        self._types = frozenset(types)
        self._instances = frozenset(instances)
        self._dependencies = Dependencies(replayer.system)
        self._affected = self._dependencies.affected_types(types) if types else set()
        self._meets = [name for name in self._affected if len(hierarchy.parents.get(name, ())) > 1]
        self._relevant = self._affected.union(*map(hierarchy.ancestors, self._meets))
        self._held_by = cache(self._find_held)
        self._can_meet = cache(self._find_meeting)

    def includes(self, names: Collection[str]) -> bool:
        """Whether the change reaches a tree that has these rules and entries."""
        if not self._instances.isdisjoint(names):
            return True
        if not self._affected:
            return False
        held = frozenset().union(*map(self._held_by, names))
        return not self._affected.isdisjoint(held) or self._can_meet(held)

    def _find_held(self, name: str) -> frozenset[str]:
        named = {self._replayer.rules.get(name), self._replayer.entries.get(name)}
        held = set[str]().union(*map(self._dependencies.held_by, filter(None, named)))
        above = (self._hierarchy.ancestors(each) for each in held if self._hierarchy.is_bound(each))
        return frozenset(held.union(*above) & self._relevant)

    def _find_meeting(self, held: frozenset[str]) -> bool:
        for meet in self._meets:
            bound = self._bound_of(held & self._hierarchy.ancestors(meet))
            if not self._affected.isdisjoint(self._hierarchy.ancestors(bound)):
                return True
            # To add or take away one of several greatest common subtypes is to change their bound.
            if meet in self._types and self._hierarchy.is_bound(bound):
                return True
        return False

    def _bound_of(self, compatible: Iterable[str]) -> str:
        bound = TOP
        for type_ in compatible:
            bound = self._hierarchy.glb(bound, type_) or bound
        return bound
