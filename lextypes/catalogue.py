"""The names of a snapshot and its hierarchy as written, kept in memory for linking and drawing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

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
    namesakes: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The supertypes of each other instance that `instances` hides behind a rule of its name."""

    def has_instance(self, kind: str, name: str) -> bool:
        """Whether there is a rule, or another instance, of this name."""
        return self.instances.get(name) == kind or (
            kind == Kind.INSTANCE and name in self.namesakes
        )

    def kinds_and_names(self) -> list[tuple[str, str]]:
        """Every rule and other instance."""
        hidden = [(Kind.INSTANCE.value, name) for name in self.namesakes]
        return [*((kind, name) for name, kind in self.instances.items()), *hidden]

    def instances_with_type(self, type_name: str) -> list[tuple[str, str]]:
        """The kind and name of each rule and other instance directly below a type."""
        found: list[tuple[str, str]] = []
        for name in self.instances_of.get(type_name, ()):
            hidden = Kind.INSTANCE.value, name
            is_hidden = type_name in self.namesakes.get(name, ()) and found[-1:] != [hidden]
            found.append(hidden if is_hidden else (self.instances[name], name))
        return found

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
    others: dict[str, list[str]] = {}
    rows = Definition.objects.filter(snapshot=snapshot).exclude(kind=Kind.LABEL)
    for name, kind, joined, is_lexical in sorted(
        rows.values_list("name", "kind", "parents", "is_lexical")
    ):
        above = joined.split(" ") if joined else []
        if kind == Kind.TYPE:
            parents[name] = above
        else:
            instances[name] = kind
        if kind == Kind.INSTANCE:
            others[name] = above
        for parent in above:
            (children if kind == Kind.TYPE else instances_of).setdefault(parent, []).append(name)
        if is_lexical:
            lexical.append(name)
    namesakes = {name: above for name, above in others.items() if instances[name] == Kind.RULE}
    return Catalogue(parents, children, frozenset(lexical), instances, instances_of, namesakes)
