"""Applying a rule to its daughters."""

from collections import Counter
from collections.abc import Mapping, Sequence

from lextypes.structures.failures import failed
from lextypes.structures.nodes import Node, Path, Structure, Value, resolve
from lextypes.structures.rules import daughter_path
from lextypes.structures.system import TypeSystem, within_depth
from lextypes.structures.unify import Unifier


def apply_rule(system: TypeSystem, rule: Structure, daughters: Sequence[Structure]) -> Structure:
    """The mother. Each daughter must have been through `as_daughter` for its position."""
    unifier = Unifier(system)
    root = unifier.take(rule)
    with within_depth():
        for index, daughter in enumerate(daughters):
            root = _merge_below(unifier, root, daughter_path(index), "", unifier.take(daughter))
        if (null := system.settings.null_type) in system.hierarchy:
            end = daughter_path(len(daughters))[:-1]
            root = _merge_below(unifier, root, end, "", system.leaf(null))
        return unifier.finish(root)


def as_daughter(system: TypeSystem, sign: Structure, index: int, is_phrase: bool) -> Structure:
    """The sign as a rule's `index`th daughter. A phrase loses the `deleted-daughters`."""
    root = sign.root
    if is_phrase:
        deleted = system.settings.deleted_daughters
        root = Node(root.type, {f: value for f, value in root.arcs.items() if f not in deleted})
        root.measure()
    with within_depth():
        return _cut_out(root, sign.shared, "".join(f".{f}" for f in daughter_path(index)))


def part_of(system: TypeSystem, structure: Structure, path: Path) -> Structure | None:
    """The value at a path as a structure of its own, or None if there is no such path."""
    node, shared = structure.root, structure.shared
    for feature in path:
        if not node.arcs:
            constraint = system.constraint(node.type)
            node, shared = constraint.root, constraint.shared
        if feature not in node.arcs:
            return None
        value = node.arcs[feature]
        node = resolve(value, shared)[1] if isinstance(value, str) else value
    if not node.arcs:
        return system.constraint(node.type)
    part = _cut_out(node, shared, "")
    unifier = Unifier(system)
    return unifier.finish(unifier.take(part))


def unify_at(system: TypeSystem, structure: Structure, path: Path, part: Structure) -> Structure:
    """The structure with the part unified into it at a path, which must not be empty."""
    unifier = Unifier(system)
    root = unifier.take(structure)
    with within_depth():
        moved = unifier.take(part.moved_to("".join(f".{feature}" for feature in path)))
        return unifier.finish(_merge_below(unifier, root, path, "", moved))


def _cut_out(root: Node, shared: Mapping[str, Value], path: str) -> Structure:
    """What a measured node reaches, as a structure of its own that can stand at a path.

    Values that only the rest of the old structure shared lose their tags, so that a phrase's
    table does not grow with the tree below it.
    """
    arrivals: Counter[str] = Counter()
    waiting = list(root.tags)
    size = root.size
    while waiting:
        tag, node = resolve(waiting.pop(), shared)
        if tag not in arrivals:
            waiting += node.tags
            size += node.size
        arrivals[tag] += 1
    table: dict[str, Value] = {}
    new_tags: dict[str, str] = {}

    def copy(node: Node, at: str) -> Node:
        if not node.tags:
            return node
        arcs = node.arcs.copy()
        for feature, value in arcs.items():
            if not isinstance(value, str):
                if value.tags:
                    arcs[feature] = copy(value, f"{at}.{feature}")
                continue
            tag, below = resolve(value, shared)
            if arrivals[tag] == 1:
                arcs[feature] = copy(below, f"{at}.{feature}")
                continue
            if tag not in new_tags:
                new_tag = new_tags[tag] = f"{at}.{feature}"
                table[new_tag] = copy(below, new_tag)
            arcs[feature] = new_tags[tag]
        return Node(node.type, arcs)

    return Structure(copy(root, path), table, size)


def _merge_below(unifier: Unifier, node: Node, below: Path, path: str, sign: Node) -> Node:
    if not node.arcs:
        node = unifier.spell_out(node.type, path)
    feature, rest = below[0], below[1:]
    if feature not in node.arcs:
        raise failed("clash", path, node.type, f"[ {feature} ]")
    value, path = node.arcs[feature], f"{path}.{feature}"
    if not rest:
        value = unifier.merge(value, sign, path)
    elif isinstance(value, str):
        tag, inner = unifier.check_out(value)
        unifier.check_in(tag, _merge_below(unifier, inner, rest, path, sign))
    else:
        value = _merge_below(unifier, value, rest, path, sign)
    return Node(node.type, {**node.arcs, feature: value})
