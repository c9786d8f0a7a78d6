"""The expanded structures of a stored snapshot, built on demand and kept in each process."""

from lextypes.models import Definition, Kind, Snapshot, Stated
from lextypes.snapshot_cache import per_snapshot
from lextypes.source import Declaration
from lextypes.structures.failures import UnificationError
from lextypes.structures.literals import spell_type
from lextypes.structures.nodes import Path, Structure
from lextypes.structures.paths import type_at
from lextypes.structures.system import TypeSystem
from lextypes.tdl.reader import parse_statement

TDL_FIELDS = ("name", "file", "line", "text", "comment", "error", "other_statements")


def declaration_of(row: Stated) -> Declaration:
    """The row's TDL, parsed. It reads only the `TDL_FIELDS`."""
    statements = tuple(parse_statement(each.text, each.file, each.line) for each in row.tdl)
    return Declaration(row.name, "", statements)


def declarations_of(snapshot: Snapshot, kind: str) -> dict[str, Declaration]:
    """All the types, rules, labels or other instances, in the order of their import."""
    rows = Definition.objects.of(snapshot, kind).exclude(text="").only(*TDL_FIELDS)
    return {row.name: declaration_of(row) for row in sorted(rows, key=lambda row: row.pk)}


@per_snapshot(keep=4)
def type_system_of(snapshot: Snapshot) -> TypeSystem:
    return TypeSystem(declarations_of(snapshot, Kind.TYPE), snapshot.settings)


def is_type(row: Stated) -> bool:
    return isinstance(row, Definition) and row.kind == Kind.TYPE


def structure_of(snapshot: Snapshot, row: Stated) -> Structure:
    """Of a type, rule or entry. UnificationError if it has none; NotFoundError if undefined."""
    system = type_system_of(snapshot)
    return system.constraint(row.name) if is_type(row) else system.instance(declaration_of(row))


def values_at(snapshot: Snapshot, subject: str | Stated, paths: list[Path]) -> list[str]:
    """The type at each path of a row, or of the type so named; "" where there is none."""
    system = type_system_of(snapshot)
    if isinstance(subject, Stated) and is_type(subject):
        subject = subject.name
    try:
        if isinstance(subject, Stated):
            structure = structure_of(snapshot, subject)
        elif subject in system.types:
            structure = system.constraint(subject)
        else:
            return [""] * len(paths)
    except UnificationError:
        return [""] * len(paths)
    return [spell_type(type_at(system, structure, path)) for path in paths]
