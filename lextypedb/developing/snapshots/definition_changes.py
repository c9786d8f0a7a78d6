"""The types, rules and entries whose own TDL differs between two snapshots."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from django.db.models import QuerySet

from lexicon.models import Entry
from lextypedb.developing.snapshots.type_frequencies import type_frequencies
from lextypes.models import Definition, Kind, Snapshot
from lextypes.tdl.canonical import canonical_form

Change = Literal["added", "removed", "changed"]


@dataclass(frozen=True, slots=True)
class NameChange:
    name: str
    change: Change
    docstring_only: bool
    tokens: int
    before: str
    after: str
    """Its TDL."""


@dataclass(frozen=True, slots=True)
class Retyping:
    name: str
    before: list[str]
    after: list[str]
    """Its lexical types."""
    tokens: int


class _Stored(NamedTuple):
    """Not a model, since there are two of these for each entry of the lexicon."""

    text: str
    other_statements: str
    status: object
    parents: str
    tokens: int

    @property
    def texts(self) -> list[str]:
        others = json.loads(self.other_statements or "[]")
        return [self.text, *(other["text"] for other in others if not other["replaced"])]

    def form(self, docstrings: bool) -> tuple[object, str]:
        return self.status, canonical_form(self.texts, docstrings=docstrings)


class DefinitionChanges:
    """The changed definitions of one kind. Layout and comments do not count."""

    def __init__(self, before: Snapshot, after: Snapshot, kind: str) -> None:
        self.kind = kind
        old, new = _stored(before, kind), _stored(after, kind)
        changes = list(_changes(old, new))
        self.changes = sorted(changes, key=lambda each: (-each.tokens, each.change, each.name))
        kept = (each.name for each in self.changes if each.change == "changed")
        self.retyped = [
            Retyping(name, old[name].parents.split(), new[name].parents.split(), new[name].tokens)
            for name in kept
            if set(old[name].parents.split()) != set(new[name].parents.split())
        ]

    def names(self, change: Change) -> list[str]:
        return sorted(each.name for each in self.changes if each.change == change)

    @property
    def constrained(self) -> list[str]:
        """The names whose change can alter a structure."""
        return [each.name for each in self.changes if not each.docstring_only]


def _stored(snapshot: Snapshot, kind: str) -> dict[str, _Stored]:
    rows: QuerySet[Any]
    if kind == Kind.ENTRY:
        rows, status = Entry.objects.of(snapshot), "generic"
    else:
        rows, status = Definition.objects.of(snapshot, kind).exclude(text=""), "status"
    values = rows.values_list("name", "text", "other_statements", status, "parents", "tokens")
    found = {name: _Stored(*fields) for name, *fields in values}
    if kind != Kind.TYPE:
        return found
    tokens = type_frequencies(snapshot)
    return {name: each._replace(tokens=tokens[name]) for name, each in found.items()}


def _changes(old: dict[str, _Stored], new: dict[str, _Stored]) -> Iterator[NameChange]:
    for name in old.keys() - new.keys():
        yield NameChange(name, "removed", False, old[name].tokens, _tdl(old[name]), "")
    for name, now in new.items():
        then = old.get(name)
        if then is None:
            yield NameChange(name, "added", False, now.tokens, "", _tdl(now))
        elif then[:3] != now[:3] and then.form(docstrings=True) != now.form(docstrings=True):
            docstring_only = then.form(docstrings=False) == now.form(docstrings=False)
            yield NameChange(name, "changed", docstring_only, now.tokens, _tdl(then), _tdl(now))


def _tdl(stored: _Stored) -> str:
    return "\n\n".join(stored.texts)
