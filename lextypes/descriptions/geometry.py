"""Where the parts of a sign are in one grammar, and whether two parts could be the same."""

from dataclasses import dataclass
from functools import cache, partial

from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.hierarchy import TOP
from lextypes.structures.lists import FIRST, REST
from lextypes.structures.nodes import Path
from lextypes.structures.paths import default_of
from lextypes.structures.system import TypeSystem

SUBJ, SPR, COMPS, MOD = "SUBJ", "SPR", "COMPS", "MOD"
SPEC = "SPEC"
USUAL_LISTS = (SUBJ, SPR, COMPS)


@dataclass(frozen=True, slots=True)
class Chain:
    """A list, as far as a structure spells it out."""

    cells: tuple[Vertex, ...] = ()
    """The list, its rest, and so on: one more than there are members."""
    members: tuple[Vertex, ...] = ()
    complete: bool = False


class Geometry:
    """Its paths start at a synsem, which is what a valence list holds."""

    def __init__(self, system: TypeSystem) -> None:
        settings = system.settings
        self.system, self.hierarchy = system, system.hierarchy
        paths = (settings.head_path, settings.valency_path, settings.content_path)
        has_synsem = len(settings.head_path) > 1 and paths[0][:1] == paths[1][:1]
        self.synsem: Path = settings.head_path[:1] if has_synsem else ()
        """The path from a sign to its synsem."""
        self.head, self.valence, self.content = map(self._below_synsem, paths)
        self.default = cache(partial(default_of, system))
        self.other_lists = tuple(filter(self._is_other_list, system.features.bearer))
        """Valence lists of the grammar's own, such as `ADJACENT`. They count as complements."""
        self.valence_lists = (SUBJ, SPR, *self.other_lists, COMPS)
        self.leaves = cache(self._count_leaves)
        """How many types without subtypes are at or below a declared type."""
        self._implied = cache(self._top_of_constraint)

    def _below_synsem(self, path: Path) -> Path:
        return path[len(self.synsem) :] if path[: len(self.synsem)] == self.synsem else path

    def _is_other_list(self, feature: str) -> bool:
        bearer = self.system.features.bearer[feature]
        holder = self.default(self.valence[-1]) if self.valence else TOP
        return (
            feature not in (*USUAL_LISTS, MOD)
            and not is_spec(feature)
            and TOP not in (bearer, holder)
            and (self.is_a(bearer, holder) or self.is_a(holder, bearer))
            and self.is_a(self.default(feature), self.system.settings.list_type)
        )

    def synsem_of(self, sign: Vertex) -> Vertex:
        """Takes a synsem too, since some grammars select whole signs."""
        return sign.at(self.synsem) or sign

    def path_of(self, name: str) -> Path:
        """Of a valence list, or of `MOD`."""
        return (*(self.head if name == MOD else self.valence), name)

    def head_type(self, synsem: Vertex) -> str:
        head = synsem.at(self.head)
        return head.type if head else ""

    def hook(self, synsem: Vertex, feature: str) -> Vertex | None:
        return synsem.at((*self.content, "HOOK", feature)) or synsem.at((*self.content, feature))

    def chain(self, cell: Vertex | None, end: Vertex | None = None) -> Chain:
        """The list that starts at a cell. A difference list stops at `end`."""
        if cell is None:
            return Chain()
        cells, members = [cell], []
        while cell is not end and FIRST in cell.arcs and REST in cell.arcs:
            members.append(cell.arcs[FIRST])
            cell = cell.arcs[REST]
            cells.append(cell)
        complete = cell is end or self.is_a(cell.type, self.system.settings.null_type)
        return Chain(tuple(cells), tuple(members), complete)

    def list_of(self, synsem: Vertex, name: str) -> Chain:
        chain = self.chain(synsem.at(self.path_of(name)))
        return Chain(chain.cells, tuple(map(self.synsem_of, chain.members)), chain.complete)

    def is_a(self, type_: str, general: str) -> bool:
        """False if the grammar has no such general type."""
        return self.hierarchy.has_type(general) and self.hierarchy.subsumes(general, type_)

    def is_same_sign(self, one: Vertex, other: Vertex) -> bool:
        """Whether two synsems share their head, or anything on the way to it."""
        return any(
            (part := one.at(self.head[:depth])) and part is other.at(self.head[:depth])
            for depth in range(len(self.head) + 1)
        )

    def compatible(self, value: Vertex, pattern: Vertex) -> bool:
        """Whether the types agree at each path of a small pattern. Coreferences are ignored."""
        bound = self.hierarchy.glb(value.type, pattern.type)
        if bound is None:
            return False
        holders = [value]
        if bound != value.type and (implied := self._implied(bound)).arcs:
            # An `olist` has no FIRST, but its bound with `cons` has one, and makes it optional.
            if bound != pattern.type and not self.compatible(Vertex(bound, value.arcs), implied):
                return False
            holders.append(implied)
        return all(
            self.compatible(holder.arcs[feature], below)
            for feature, below in pattern.arcs.items()
            for holder in holders
            if feature in holder.arcs
        )

    def is_optional_list(self, type_: str) -> bool:
        """Whether any member of such a list must be `OPT +`, as in the Matrix's `olist`."""
        cons = self.system.settings.cons_type
        bound = self.hierarchy.glb(type_, cons) if cons in self.hierarchy else None
        value = self._implied(bound).at((FIRST, "OPT")) if bound else None
        return value is not None and value.type == "+"

    def _count_leaves(self, type_: str) -> int:
        children = self.hierarchy.children
        return sum(not children[each] for each in self.hierarchy.descendants(type_))

    def _top_of_constraint(self, type_: str) -> Vertex:
        """The type's features and theirs, with no more below them."""
        try:
            whole = unfold(self.system, self.system.constraint(type_))
        except UnificationError:
            return Vertex(type_, {})
        return _cut(whole, 2)


def _cut(vertex: Vertex, depth: int) -> Vertex:
    below = vertex.arcs.items() if depth else ()
    return Vertex(vertex.type, {feature: _cut(value, depth - 1) for feature, value in below})


def is_spec(feature: str) -> bool:
    """`SPEC`, or a grammar's own version of it such as `J-SPEC`."""
    return feature.rpartition("-")[2] == SPEC


def member_path(list_path: Path, position: int) -> Path:
    return (*list_path, *[REST] * position, FIRST)
