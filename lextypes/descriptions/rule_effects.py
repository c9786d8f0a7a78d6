"""What a rule does with the valence lists of its daughters."""

from dataclasses import dataclass
from typing import Literal

from lextypes.descriptions.geometry import MOD, SPR, Chain, Geometry
from lextypes.structures.graph import Vertex
from lextypes.structures.nodes import Path
from lextypes.structures.rules import daughter_path

Signature = dict[Path, str]
"""The head of a sign, and the atomic values in and beside it, by their paths from the synsem."""

_POSITIONS = 4


@dataclass(frozen=True, slots=True)
class Slot:
    """A place on a valence list, or on `MOD`."""

    list: str
    position: int = 0


@dataclass(frozen=True, slots=True)
class Fate:
    """What becomes of a slot of one daughter."""

    kind: Literal["kept", "filled", "dropped"]
    slot: Slot | None = None
    """If it is kept, its place in the mother."""
    sister: int = 0
    """If it is filled, the daughter that fills it."""


@dataclass(frozen=True, slots=True)
class Daughter:
    signature: Signature
    fates: dict[Slot, Fate]
    """The rule says nothing of a slot that is missing here."""
    omits: frozenset[str]
    """The lists whose optional members the rule drops. A specifier may just stay unfilled."""


@dataclass(frozen=True, slots=True)
class RuleEffect:
    is_lexical: bool
    head: int | None
    """The head daughter, counted from 0."""
    synsem_type: str
    signature: Signature
    changed: frozenset[Path]
    """The paths of the signature at which the mother does not share its first daughter's value."""
    daughters: tuple[Daughter, ...]


def rule_effect(geometry: Geometry, rule: Vertex, is_lexical: bool, head: int | None) -> RuleEffect:
    mother, synsems = geometry.synsem_of(rule), daughters_of(geometry, rule)
    kept = {name: geometry.list_of(mother, name) for name in geometry.valence_lists}
    daughters = tuple(_daughter(geometry, synsem, synsems, kept) for synsem in synsems)
    signature = signature_of(geometry, mother)
    first = synsems[0] if synsems else rule
    changed = (path for path in signature if mother.at(path) is not first.at(path))
    return RuleEffect(is_lexical, head, mother.type, signature, frozenset(changed), daughters)


def daughters_of(geometry: Geometry, rule: Vertex) -> list[Vertex]:
    """Their synsems."""
    found: list[Vertex] = []
    while daughter := rule.at(daughter_path(len(found))):
        found.append(geometry.synsem_of(daughter))
    return found


def signature_of(geometry: Geometry, synsem: Vertex) -> Signature:
    found: Signature = {}
    for path in (geometry.head, geometry.head[:-1]):
        holder = synsem.at(path)
        for feature, value in holder.arcs.items() if holder else ():
            if not value.arcs or (*path, feature) == geometry.head or feature == MOD:
                found[*path, feature] = value.type
    return found


def _daughter(
    geometry: Geometry, synsem: Vertex, synsems: list[Vertex], mother: dict[str, Chain]
) -> Daughter:
    fates, omits = {}, set()
    for name in (*geometry.valence_lists, MOD):
        chain = geometry.list_of(synsem, name)
        if name == SPR and any(geometry.is_optional_list(cell.type) for cell in chain.cells):
            omits.add(name)
        for position in range(_POSITIONS):
            fate = _filled(geometry, chain, position, synsem, synsems)
            if not fate and name != MOD:
                fate = _kept(chain, position, mother)
            if not fate and position < len(chain.members):
                fate = Fate("dropped")
                if is_marked_optional(chain.members[position]):
                    omits.add(name)
            if fate:
                fates[Slot(name, position)] = fate
    return Daughter(signature_of(geometry, synsem), fates, frozenset(omits))


def is_marked_optional(member: Vertex) -> bool:
    return "OPT" in member.arcs and member.arcs["OPT"].type == "+"


def _filled(
    geometry: Geometry, chain: Chain, position: int, own: Vertex, synsems: list[Vertex]
) -> Fate | None:
    for member in chain.members[position : position + 1]:
        for index, sister in enumerate(synsems):
            if sister is not own and geometry.is_same_sign(member, sister):
                return Fate("filled", sister=index)
    return None


def _kept(chain: Chain, position: int, mother: dict[str, Chain]) -> Fate | None:
    """A member stays if it is on a list of the mother, or in a tail that the two share."""
    for name, other in mother.items():
        for skipped, cell in enumerate(chain.cells[: position + 1]):
            if cell in other.cells:
                return Fate("kept", Slot(name, other.cells.index(cell) + position - skipped))
        for member in chain.members[position : position + 1]:
            if member in other.members:
                return Fate("kept", Slot(name, other.members.index(member)))
    return None
