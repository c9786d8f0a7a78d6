"""Which types an expansion depends on."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from lextypes.reachability import reachable
from lextypes.source import Declaration
from lextypes.structures.claims import claims_of
from lextypes.structures.failures import UnificationError
from lextypes.structures.literals import is_literal
from lextypes.structures.nodes import Node, Structure
from lextypes.structures.system import TypeSystem


class Dependencies:
    """An expansion depends on the types of its nodes, and on all that those depend on.

    The names that its TDL mentions count too, so that the answer also holds for a definition that
    cannot be expanded or that uses an undefined type.
    """

    def __init__(self, system: TypeSystem) -> None:
        self._system = system
        self._holds = cache(self._find_held)
        self._needs = cache(self._find_needed)

    def held_by(self, instance: Declaration) -> set[str]:
        """The names that an entry or rule mentions, and the types on all of its expanded nodes."""
        names = self._mentioned(instance)
        try:
            names |= _node_types(self._system.instance(instance))
        except UnificationError as error:
            # What clashed may have come from anything above the types that it mentions.
            return reachable(names | ({error.failure.origin} - {""}), self._needs)
        return reachable(names, self._holds)

    def affected_types(self, changed: Iterable[str]) -> set[str]:
        """The changed names, and every type whose expansion depends on one of them."""
        users: dict[str, set[str]] = defaultdict(set)
        for name in reachable(self._system.types, self._needs):
            for needed in self._needs(name):
                users[needed].add(name)
        affected = reachable(changed, users.__getitem__)
        return {name for name in affected if not self._system.hierarchy.is_bound(name)}

    def _find_held(self, name: str) -> set[str]:
        if not self._system.hierarchy.has_type(name):
            return set()
        try:
            return _node_types(self._system.constraint(name))
        except UnificationError as error:
            return {error.failure.origin}

    def _find_needed(self, name: str) -> set[str]:
        system = self._system
        mentioned = self._mentioned(system.types[name]) if name in system.types else ()
        return self._holds(name).union(system.hierarchy.parents.get(name, ()), mentioned)

    def _mentioned(self, declaration: Declaration) -> set[str]:
        claims = claims_of(declaration, self._system.settings)
        names = {claim.value for claim in claims if claim.kind == "type"}
        return {name for name in names if not is_literal(name)} | set(declaration.supertypes)


def _node_types(structure: Structure) -> set[str]:
    """The types on a structure's nodes, but for strings and what lies within a bare type."""
    nodes = [structure.root, *(v for v in structure.shared.values() if isinstance(v, Node))]
    for node in nodes:
        if node.arcs:
            nodes += [value for value in node.arcs.values() if isinstance(value, Node)]
    return {type_ for type_ in {node.type for node in nodes} if not is_literal(type_)}
