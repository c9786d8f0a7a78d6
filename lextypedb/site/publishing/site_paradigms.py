"""The paradigms of a static copy. It has no page for an entry, so a type's entries share one."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from lexicon.models import Entry
from lextypedb.reference.running.availability import can_run
from lextypedb.reference.running.morphology import analyser_of, first_rules, paradigm_of
from lextypedb.reference.running.sources import lexemes_of
from lextypes.models import Snapshot
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.routes import Chain

_Column = tuple[Chain, ...]


@dataclass(frozen=True, slots=True)
class ParadigmTable:
    """Entries that inflect alike."""

    columns: tuple[_Column, ...]
    """For each form, the chains of rules that make it. The first is the entry's own word."""
    forms: dict[str, list[str]]
    """By the entry's name."""
    is_complete: bool


def inflecting_types(snapshot: Snapshot, names: Iterable[str]) -> list[str]:
    """Those that take a rule which changes the spelling."""
    spelling_rules = analyser_of(snapshot).spelling.rules if can_run(snapshot) else {}
    return [
        name
        for name in names
        if spelling_rules and spelling_rules.keys() & first_rules(snapshot, Lexeme.of_type(name))
    ]


def paradigm_tables(snapshot: Snapshot, type_name: str) -> list[ParadigmTable]:
    """The largest first, each with its commonest entries first."""
    tables = defaultdict[tuple[tuple[_Column, ...], bool], dict[str, list[str]]](dict)
    for entry in lexemes_of(Entry.objects.of_type(snapshot, type_name).filter(generic=False)):
        made, chains = paradigm_of(snapshot, entry), defaultdict[str, list[Chain]](list)
        for each in made.inflections:
            chains[each.form].append(each.rules)
        tables[tuple(map(tuple, chains.values())), made.is_complete][entry.name] = list(chains)
    found = (ParadigmTable(columns, forms, whole) for (columns, whole), forms in tables.items())
    return sorted(found, key=lambda table: -len(table.forms))
