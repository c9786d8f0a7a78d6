from lextypes.models.block import Block, BlockRow, Placement
from lextypes.models.definition import (
    Definition,
    DefinitionSet,
    Kind,
    Stated,
    StoredDefinition,
    StoredStatement,
)
from lextypes.models.grammar import Grammar
from lextypes.models.part import Part, PartQuerySet, PartRow
from lextypes.models.problem import StoredProblem
from lextypes.models.snapshot import Snapshot, SnapshotRow, SnapshotView
from lextypes.models.source_file import SourceBlob, SourceFile

__all__ = [
    "Block",
    "BlockRow",
    "Definition",
    "DefinitionSet",
    "Grammar",
    "Kind",
    "Part",
    "PartQuerySet",
    "PartRow",
    "Placement",
    "Snapshot",
    "SnapshotRow",
    "SnapshotView",
    "SourceBlob",
    "SourceFile",
    "Stated",
    "StoredDefinition",
    "StoredProblem",
    "StoredStatement",
]
