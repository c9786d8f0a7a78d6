"""Finding the two nodes that make a unification fail.

The kernel says only that it fails. This unifies again, slowly and breadth first, and keeps each
node's own type and path, so that the clash is the shallowest and each side of it can be traced.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from itertools import count, product
from typing import TYPE_CHECKING

from lextypes.structures.nodes import Path

if TYPE_CHECKING:
    from parsing.kernel import Dag, Kernel, Node

_HOST, _GUEST = range(2)
_MOST_PAIRS = 50_000


@dataclass(frozen=True, slots=True, eq=False)
class Found:
    """A node of the host, of the guest, or of the constraint of a type that the two unify to."""

    structure: int
    path: Path
    node: Node
    bound: str = ""
    constraint: Dag | None = field(default=None, repr=False)

    @property
    def is_guest(self) -> bool:
        return self.structure == _GUEST


@dataclass(eq=False)
class _Merged:
    """Nodes that unification makes into one."""

    type: str
    members: list[Found]
    arcs: dict[str, Found]


def clashing_nodes(kernel: Kernel, host: Dag, at: Path, guest: Dag) -> list[Found]:
    """Two nodes, of which any of the guest's is last. None at all if no types clash."""
    merged: dict[tuple[int, Node], _Merged] = {}
    serials = count(_GUEST + 1)

    def group(one: Found) -> _Merged:
        if (key := (one.structure, one.node)) not in merged:
            below = one.node.arcs().items()
            arcs = {name: replace(one, path=(*one.path, name), node=node) for name, node in below}
            merged[key] = _Merged(one.node.type, [one], arcs)
        return merged[key]

    slot = kernel.view(host).at(at)
    pairs = [(Found(_HOST, at, slot), Found(_GUEST, (), kernel.view(guest)))] if slot else []
    for first, second in pairs:
        if (ours := group(first)) is (theirs := group(second)) or len(pairs) > _MOST_PAIRS:
            continue
        if not (bound := kernel.glb(ours.type, theirs.type)):
            clashing = (
                sorted(pair, key=lambda each: each.is_guest)
                for pair in product(ours.members, theirs.members)
                if not kernel.glb(pair[0].node.type, pair[1].node.type)
            )
            return next(clashing, [])
        if bound not in (ours.type, theirs.type) and (dag := kernel.build({}, bound)) is not None:
            pairs.append((first, Found(next(serials), (), kernel.view(dag), bound, dag)))
        pairs += [(ours.arcs[name], arc) for name, arc in theirs.arcs.items() if name in ours.arcs]
        merged |= {(each.structure, each.node): ours for each in theirs.members}
        ours.type, ours.arcs = bound, theirs.arcs | ours.arcs
        ours.members += theirs.members
    return []
