"""Writing a packed grammar into an unpublished snapshot."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, get_args

from lextypes.blocks import store_in_blocks
from lextypes.bulk import Row, insert_rows
from lextypes.models import (
    DefinitionSet,
    Kind,
    Snapshot,
    SourceBlob,
    SourceFile,
    StoredDefinition,
    StoredProblem,
)
from lextypes.models.problem import PROBLEM_FIELDS
from lextypes.parts import stored_part
from lextypes.pieces import cut_into_pieces
from lextypes.problems import Problem, Severity
from lextypes.rows import DEFINITION_FIELDS, PackedSource

_BLOCK_SIZE = 16
_COUNTED_FIELDS = ("tokens", "sentences", "is_lexical", "entries", "words")
_KIND, _NAME = DEFINITION_FIELDS.index("kind"), DEFINITION_FIELDS.index("name")


class Counted(Protocol):
    """How often the treebank has something."""

    @property
    def tokens(self) -> int: ...

    @property
    def sentences(self) -> int: ...


@dataclass(frozen=True, slots=True)
class Usage:
    types: Mapping[str, Counted]
    instances: Mapping[str, Counted]
    roots: Mapping[str, Counted] | None = None
    """Where these are given, `instances` are the rules alone: a root may have a rule's name."""


@dataclass(frozen=True, slots=True)
class Membership:
    """What the lexicon has under one lexical type."""

    entries: int
    words: Sequence[str]
    """A few, commonest first."""


def store_definitions(
    snapshot: Snapshot,
    packed: Iterable[Row],
    lexicon: Mapping[str, Membership],
    usage: Usage,
    like: Snapshot | None = None,
) -> None:
    """The rows of `PackedGrammar.definitions`, with what lexicon and treebank add to them.

    `like` is a snapshot that is much the same.
    """
    roots = usage.instances if usage.roots is None else usage.roots
    uses = {Kind.TYPE: usage.types, Kind.RULE: usage.instances, Kind.INSTANCE: roots}

    def rows() -> Iterator[Row]:
        for row in packed:
            kind, name = Kind(str(row[_KIND])), str(row[_NAME])
            use = uses.get(kind, {}).get(name)
            members = lexicon.get(name) if kind == Kind.TYPE else None
            yield (
                *row,
                *((use.tokens, use.sentences) if use else (0, 0)),
                *((1, members.entries) if members else (0, 0)),
                json.dumps(members.words, ensure_ascii=False) if members else "[]",
            )

    whole = list(rows())
    fields = enumerate((*DEFINITION_FIELDS, *_COUNTED_FIELDS))
    columns = {name: [row[place] for row in whole] for place, name in fields}
    earlier = DefinitionSet.objects.filter(snapshot=like).first() if like else None
    pieces = cut_into_pieces(columns, _BLOCK_SIZE)
    stored = stored_part(
        ("definitions", pieces),
        lambda part: store_in_blocks(StoredDefinition, part, columns, pieces),
        earlier.part if earlier else None,
    )
    DefinitionSet.objects.create(snapshot=snapshot, part=stored)


def store_sources(snapshot: Snapshot, files: Sequence[PackedSource]) -> None:
    """A text that some snapshot already has is not stored again."""
    stored = set(SourceBlob.objects.values_list("digest", flat=True))
    blobs = {file.key: file.data for file in files if file.key not in stored}
    insert_rows(SourceBlob, ("digest", "data"), blobs.items())
    insert_rows(
        SourceFile,
        ("snapshot", "path", "encoding", "lines", "blob"),
        ((snapshot.pk, file.path, file.encoding, file.lines, file.key) for file in files),
    )


def store_problems(snapshot: Snapshot, problems: Iterable[Problem]) -> None:
    gravest_first = sorted(problems, key=lambda each: get_args(Severity).index(each.severity))
    rows = ((snapshot.pk, *(getattr(p, field) for field in PROBLEM_FIELDS)) for p in gravest_first)
    insert_rows(StoredProblem, ("snapshot", *PROBLEM_FIELDS), rows)
