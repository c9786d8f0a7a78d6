"""The types, rules and entries that people write about, and the documents that belong with them."""

import functools
import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Protocol

from django.db.models import QuerySet

from lexicon.models import Entry
from lextypes.docstrings import Documentation, parse_docstring
from lextypes.models import Definition, Kind, Snapshot
from lextypes.prepared import prepared
from lextypes.snapshot_cache import per_snapshot
from wiki.fields import ABOUT, texts_in
from wiki.models import Document, Reference, Relation
from wiki.references import FEATURE, Target

Subject = Definition | Entry

KINDS = tuple(Kind.values)

# Past this many names it is quicker to read all the rows than to name them in a query.
_FEW = 500


class GrammarScope(Protocol):
    """A grammar, and the snapshot of it that is being looked at."""

    @property
    def name(self) -> str: ...

    @property
    def snapshot(self) -> Snapshot: ...


def target_of(subject: Subject | Document | Target) -> Target:
    return Target(subject.name, subject.kind)


def targets_about(document: Document) -> list[Target]:
    """A discussion is about its own name, and any other document about those that it lists."""
    if document.kind in (*KINDS, FEATURE):
        return [target_of(document)]
    about = document.fields.get(ABOUT)
    return list(map(Target.parse, texts_in(about))) if isinstance(about, list) else []


@functools.lru_cache(maxsize=4096)
def documentation_in(docstring: str) -> Documentation:
    """Shared between callers, who must not change it."""
    return parse_docstring(docstring)


def find_subjects(snapshot: Snapshot, targets: Iterable[Target]) -> dict[Target, Subject]:
    """Those of the targets that the snapshot has. One without a kind is a type before all else."""
    wanted = set(targets)
    names = sorted({target.name for target in wanted})
    rows: list[Subject] = []
    for start in range(0, len(names), _FEW):
        some = names[start : start + _FEW]
        rows += _definitions_named(snapshot, some)
        rows += _entries_named(snapshot, some)
    found: dict[Target, Subject] = {}
    for row in sorted(rows, key=lambda row: KINDS.index(row.kind), reverse=True):
        found[target_of(row)] = found[Target(row.name)] = row
    return {target: row for target, row in found.items() if target in wanted}


@prepared
def _definitions_named(snapshot: Snapshot, names: Collection[str]) -> QuerySet[Definition]:
    return Definition.objects.filter(snapshot=snapshot, kind__in=KINDS, name__in=names)


@prepared
def _entries_named(snapshot: Snapshot, names: Collection[str]) -> QuerySet[Entry]:
    return Entry.objects.of(snapshot).filter(name__in=names)


@per_snapshot(keep=8)
def documented(snapshot: Snapshot) -> list[Subject]:
    """All that have a docstring."""
    return [
        *Definition.objects.filter(snapshot=snapshot).exclude(docstring=""),
        *Entry.objects.of(snapshot).exclude(docstring=""),
    ]


def documents_about(
    grammar: str, targets: Collection[Target] | None, kinds: Collection[str] | None = None
) -> dict[Target, list[Document]]:
    """In one query, oldest first. With no targets given, about anything."""
    names = None if targets is None else [str(target) for target in targets]
    found = defaultdict(list)
    for row in references_to(grammar, [Relation.ABOUT], names, kinds):
        found[Target.parse(row.target)].append(row.document)
    return dict(found)


def references_to(
    grammar: str,
    relations: Collection[str],
    targets: Collection[str] | None,
    kinds: Collection[str] | None = None,
) -> list[Reference]:
    """With their documents, oldest first. Where the targets are many, others come along."""
    if targets is not None and len(targets) <= _FEW:
        # Told the grammar too, SQLite would go through all of its documents.
        rows = _few_references(relations, targets, kinds)
    else:
        rows = list(_references(relations, kinds).filter(document__grammar=grammar))
    own = (row for row in rows if row.document.grammar_id == grammar)
    return sorted(own, key=lambda row: row.document_id)


@prepared
def _few_references(
    relations: Collection[str], targets: Collection[str], kinds: Collection[str] | None
) -> QuerySet[Reference]:
    return _references(relations, kinds).filter(target__in=targets)


def _references(relations: Collection[str], kinds: Collection[str] | None) -> QuerySet[Reference]:
    rows = Reference.objects.filter(relation__in=relations).select_related("document")
    return rows if kinds is None else rows.filter(document__kind__in=kinds)


def digest(*parts: object) -> str:
    """A short name for a document, the same for everyone who means the same thing."""
    return hashlib.blake2b(repr(parts).encode(), digest_size=8).hexdigest()
