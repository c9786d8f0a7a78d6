"""The names of a snapshot and its hierarchy as written, kept in memory for linking and drawing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lextypes.models import Definition, Kind, Snapshot
from lextypes.reachability import reachable
from lextypes.snapshot_cache import per_snapshot


@dataclass(frozen=True, slots=True)
class Catalogue:
    parents: Mapping[str, Sequence[str]]
    """Of every type."""
    children: Mapping[str, Sequence[str]]
    """Of every type that has subtypes, in order of name."""
    lexical_types: frozenset[str]
    instances: Mapping[str, str]
    """The kind of each rule and other instance. Entries are too many to keep here."""
    instances_of: Mapping[str, Sequence[str]]
    """The names in `instances`, by each direct supertype."""

    def descendants(self, name: str) -> set[str]:
        """The type and all below it."""
        return reachable([name], lambda each: self.children.get(each, ()))

    def ancestors(self, name: str) -> set[str]:
        """The type and all above it."""
        return reachable([name], lambda each: self.parents.get(each, ()))


@per_snapshot(keep=16)
def catalogue_of(snapshot: Snapshot) -> Catalogue:
    parents: dict[str, list[str]] = {}
    children: dict[str, list[str]] = {}
    instances: dict[str, str] = {}
    instances_of: dict[str, list[str]] = {}
    lexical = []
    rows = Definition.objects.filter(snapshot=snapshot).exclude(kind=Kind.LABEL)
    for name, kind, joined, is_lexical in sorted(
        rows.values_list("name", "kind", "parents", "is_lexical")
    ):
        above = joined.split(" ") if joined else []
        if kind == Kind.TYPE:
            parents[name] = above
        else:
            instances[name] = kind
        for parent in above:
            (children if kind == Kind.TYPE else instances_of).setdefault(parent, []).append(name)
        if is_lexical:
            lexical.append(name)
    return Catalogue(parents, children, frozenset(lexical), instances, instances_of)
