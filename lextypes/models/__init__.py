from lextypes.models.definition import Definition, Kind, Stated, StoredStatement
from lextypes.models.grammar import Grammar
from lextypes.models.part import Part, PartQuerySet, PartRow
from lextypes.models.problem import StoredProblem
from lextypes.models.snapshot import Snapshot, SnapshotRow
from lextypes.models.source_file import SourceBlob, SourceFile

__all__ = [
    "Definition",
    "Grammar",
    "Kind",
    "Part",
    "PartQuerySet",
    "PartRow",
    "Snapshot",
    "SnapshotRow",
    "SourceBlob",
    "SourceFile",
    "Stated",
    "StoredProblem",
    "StoredStatement",
]
