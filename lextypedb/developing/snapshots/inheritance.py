"""The types whose TDL is the same in two snapshots, and whose expanded structure is not."""

from collections.abc import Collection
from dataclasses import dataclass

from lextypedb.developing.snapshots.type_frequencies import type_frequencies
from lextypedb.runtime.records import Report
from lextypes.expansion import type_system_of
from lextypes.models import Snapshot
from lextypes.structures.causes import Causes
from lextypes.structures.comparison import differences, fingerprint
from lextypes.structures.dependencies import Dependencies
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.nodes import Path
from lextypes.structures.system import TypeSystem


@dataclass(frozen=True, slots=True)
class InheritedChange:
    name: str
    tokens: int
    path: str
    """Where an edit shows, or else the shortest path that differs. Empty if it fails to expand."""
    before: str
    after: str
    """The type there, `= PATH` for a coreference, or nothing. Without a path, why it fails."""
    source: str = ""
    """The edited type that it comes from."""


def inherited_changes(
    before: Snapshot, after: Snapshot, changed: Collection[str], report: Report
) -> list[InheritedChange]:
    """`changed` are the types whose own constraints differ. The most frequent come first."""
    if not changed and before.settings == after.settings:
        return []
    old, new = type_system_of(before), type_system_of(after)
    names = (old.types.keys() & new.types.keys()).difference(changed)
    if before.settings == after.settings:
        names &= set().union(*(Dependencies(each).affected_types(changed) for each in (old, new)))
    tokens = type_frequencies(after)
    causes = Causes(old, new, changed)
    found = []
    for done, name in enumerate(names):
        if difference := _difference(_structure(old, name), _structure(new, name), causes):
            found.append(InheritedChange(name, tokens[name], *difference))
        if done % 100 == 0:
            report(done / len(names))
    return sorted(found, key=lambda each: (-each.tokens, each.name))


def _structure(system: TypeSystem, name: str) -> Vertex | str:
    """Returns the expanded type, or the reason why it cannot be expanded."""
    try:
        return unfold(system, system.constraint(name))
    except UnificationError as error:
        return error.failure.explain(name)


def _difference(
    old: Vertex | str, new: Vertex | str, causes: Causes
) -> tuple[str, str, str, str] | None:
    """The path, the values before and after, and the source."""
    if isinstance(old, str):
        return None if isinstance(new, str) else ("", old, "", "")
    if isinstance(new, str):
        return "", "", new, ""
    if fingerprint(old) == fingerprint(new):
        return None
    if cause := causes.nearest(old, new):
        return ".".join(cause.path), cause.before, cause.after, cause.source
    path, then, now = _first_difference(old, new)
    return path, then, now, causes.source_of(old, new, tuple(path.split(".")))


def _first_difference(old: Vertex, new: Vertex) -> tuple[str, str, str]:
    for each in differences([old, new]):
        then, now = (
            f"= {'.'.join(shared)}" if shared and each.types[0] == each.types[1] else type_
            for type_, shared in zip(each.types, each.shared_with, strict=True)
        )
        return ".".join(each.path), then, now
    return _feature_of_one(old, new)


def _feature_of_one(old: Vertex, new: Vertex) -> tuple[str, str, str]:
    """Finds a feature that only one side has. `differences` looks only at shared paths."""
    waiting: list[tuple[Path, Vertex, Vertex]] = [((), old, new)]
    seen = {(old, new)}
    for path, one, other in waiting:
        for feature in {**one.arcs, **other.arcs}:
            then, now = one.arcs.get(feature), other.arcs.get(feature)
            if then is None or now is None:
                return (
                    ".".join((*path, feature)),
                    then.type if then else "",
                    now.type if now else "",
                )
            if (then, now) not in seen:
                seen.add((then, now))
                waiting.append(((*path, feature), then, now))
    return "", "", ""
