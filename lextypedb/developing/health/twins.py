"""Entries that are so alike that one of them may be needless."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from lexicon.models import Entry
from lextypes.expansion import declaration_of
from lextypes.models import Kind, Snapshot
from lextypes.structures.comparison import fingerprint
from lextypes.structures.failures import UnificationError
from lextypes.structures.graph import Vertex, unfold
from lextypes.structures.nodes import Path
from lextypes.structures.system import TypeSystem
from wiki.references import Target
from wiki.subjects import find_subjects


@dataclass(frozen=True, slots=True)
class Twins:
    """Entries of one orthography, type and predicate, grouped by their expanded structures."""

    groups: list[list[Entry]]
    structures: list[Vertex]


def find_twins(snapshot: Snapshot, system: TypeSystem) -> list[Twins]:
    rows = Entry.objects.of(snapshot).filter(generic=False, error="").exclude(word="")
    alike = defaultdict(list)
    for name, word, parents, predicate in rows.values_list("name", "word", "parents", "predicate"):
        alike[word, frozenset(parents.split(" ")), predicate].append(Target(name, Kind.ENTRY))
    repeated = [sorted(targets) for targets in alike.values() if len(targets) > 1]
    found = find_subjects(snapshot, (each for targets in repeated for each in targets))
    entries = {target: row for target, row in found.items() if isinstance(row, Entry)}
    return [
        twins
        for some in repeated
        for twins in _grouped((entries[each] for each in some), system, snapshot.settings.orth_path)
    ]


def _grouped(entries: Iterable[Entry], system: TypeSystem, orth_path: Path) -> Iterator[Twins]:
    """Groups by structure. Entries that split the word differently are no twins."""
    groups: dict[str, dict[str, list[Entry]]] = defaultdict(lambda: defaultdict(list))
    structures = {}
    for entry in entries:
        with suppress(UnificationError):
            structure = unfold(system, system.instance(declaration_of(entry)))
            structures[mark := fingerprint(structure)] = structure
            orthography = structure.at(orth_path) or structure
            groups[fingerprint(orthography)][mark].append(entry)
    for own in groups.values():
        yield Twins(list(own.values()), [structures[mark] for mark in own])
