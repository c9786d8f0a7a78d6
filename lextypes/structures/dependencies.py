"""Which types an expansion depends on."""

from collections.abc import Iterable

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
        self._direct: dict[str, frozenset[str]] = {}

    def of_type(self, name: str) -> set[str]:
        """The types whose definitions go into the type's expansion, itself included."""
        return self._closure([name])

    def of_instance(self, instance: Declaration) -> set[str]:
        names = self._mentioned(instance)
        try:
            names |= node_types(self._system.instance(instance))
        except UnificationError as error:
            names |= {error.failure.origin} - {""}
        return self._closure(names)

    def affected_types(self, changed: Iterable[str]) -> set[str]:
        """The changed names, and every type whose expansion depends on one of them."""
        users: dict[str, list[str]] = {}
        for name in self._reachable(self._system.types):
            for needed in self._needs(name):
                users.setdefault(needed, []).append(name)
        affected = set(changed)
        waiting = list(affected)
        while waiting:
            fresh = set(users.get(waiting.pop(), ())) - affected
            affected |= fresh
            waiting += fresh
        return {name for name in affected if not self._is_bound(name)}

    def _closure(self, names: Iterable[str]) -> set[str]:
        return {name for name in self._reachable(names) if not self._is_bound(name)}

    def _reachable(self, names: Iterable[str]) -> set[str]:
        found = set(names)
        waiting = list(found)
        while waiting:
            fresh = self._needs(waiting.pop()) - found
            found |= fresh
            waiting += fresh
        return found

    def _is_bound(self, name: str) -> bool:
        hierarchy = self._system.hierarchy
        return name in hierarchy.parents and name not in hierarchy

    def _needs(self, name: str) -> frozenset[str]:
        if name not in self._direct:
            system = self._system
            names = set(system.hierarchy.parents.get(name, ()))
            if name in system.types:
                names |= self._mentioned(system.types[name])
            if name in system.hierarchy.parents:
                try:
                    names |= node_types(system.constraint(name))
                except UnificationError as error:
                    names.add(error.failure.origin)
            self._direct[name] = frozenset(names)
        return self._direct[name]

    def _mentioned(self, declaration: Declaration) -> set[str]:
        claims = claims_of(declaration, self._system.settings)
        names = {claim.value for claim in claims if claim.kind == "type"}
        return {name for name in names if not is_literal(name)} | set(declaration.supertypes)


def node_types(structure: Structure) -> set[str]:
    """The types on a structure's nodes, but for strings and what lies within a bare type."""
    nodes = [structure.root, *(v for v in structure.shared.values() if isinstance(v, Node))]
    for node in nodes:
        if node.arcs:
            nodes += [value for value in node.arcs.values() if isinstance(value, Node)]
    return {type_ for type_ in {node.type for node in nodes} if not is_literal(type_)}
