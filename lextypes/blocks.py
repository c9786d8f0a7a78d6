"""Storing a part's definitions or entries so that an edit adds only the rows around it.

The rows are cut into blocks at names that a hash picks, so an insertion moves no other cut. A block
is stored once in a *pool*, which is a run of similar parts. A query finds the rows of the pool by
an index, and keeps those whose block its part has.
"""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

from django.db.models import Sum

from lextypes.bulk import insert_columns, insert_rows
from lextypes.digests import digest_of
from lextypes.models import Block, BlockRow, Part, Placement

Columns = Mapping[str, Sequence[Any]]

_LARGEST_BLOCK = 512
# Queries pass over the rows that only other parts have, so a pool may not have many of those.
_SPARE_SHARE, _SPARE_ROWS = 0.25, 1_000
_DELETED_AT_ONCE = 200


class _Piece(NamedTuple):
    rows: slice
    first_line: int
    lines: list[int]
    ranks: Sequence[int]
    digest: str
    ranks_digest: str


def pool_after(part: Part | None) -> int | None:
    """The pool for a part that is much like this one, or None if it should begin its own."""
    if part is None:
        return None
    own = Block.objects.filter(placements__part=part).aggregate(rows=Sum("size"))["rows"] or 0
    pooled = Block.objects.filter(pool=part.pool_id).aggregate(rows=Sum("size"))["rows"] or 0
    return part.pool_id if pooled - own <= _SPARE_SHARE * own + _SPARE_ROWS else None


def store_in_blocks(model: type[BlockRow], part: Part, columns: Columns, usual_size: int) -> None:
    """Gives the part these rows, in this order. They have a name, a file and a line."""
    pieces = [_piece(columns, slice(*ends)) for ends in pairwise(_cuts(columns, usual_size))]
    # A block without a placement is left from an import that failed, and may lack rows.
    whole = Block.objects.filter(pool=part.pool_id, pk__in=Placement.objects.values("block"))
    blocks = {block.digest: block for block in whole}
    new = [piece for piece in pieces if piece.digest not in blocks]
    blocks |= {block.digest: block for block in _store(model, part.pool_id, columns, new)}

    def placements() -> Iterator[tuple[object, ...]]:
        for piece in pieces:
            block, digits, ranks = blocks[piece.digest], 0, ""
            if block.ranks_digest != piece.ranks_digest:
                digits = len(str(max(piece.ranks)))
                ranks = "".join(str(rank).zfill(digits) for rank in piece.ranks)
            yield part.pk, block.pk, piece.rows.start, piece.first_line, digits, ranks

    insert_rows(Placement, ("part", "block", "position", "line", "digits", "ranks"), placements())


def delete_unused_blocks() -> None:
    """In short steps, so that other writers never wait long."""
    unused = list(Block.objects.filter(placements=None).values_list("pk", flat=True))
    for start in range(0, len(unused), _DELETED_AT_ONCE):
        Block.objects.filter(pk__in=unused[start : start + _DELETED_AT_ONCE]).delete()


def _cuts(columns: Columns, usual_size: int) -> list[int]:
    """Where each block starts, and then where the last ends. The rows of a name stay together."""
    names, files = columns["name"], columns["file"]
    cuts = [0] if names else []
    for row in range(1, len(names)):
        if names[row] != names[row - 1] and (
            zlib.crc32(names[row].encode()) % usual_size == 0
            or files[row] != files[row - 1]
            or row - cuts[-1] >= _LARGEST_BLOCK
        ):
            cuts.append(row)
    return [*cuts, len(names)]


def _piece(columns: Columns, rows: slice) -> _Piece:
    own = {name: column[rows] for name, column in columns.items()}
    first_line, ranks = min(own["line"]), own.pop("rank", ())
    lines = own["line"] = [line - first_line for line in own["line"]]
    return _Piece(rows, first_line, lines, ranks, digest_of(*own.values()), digest_of(ranks))


def _store(model: type[BlockRow], pool: int, columns: Columns, pieces: list[_Piece]) -> list[Block]:
    blocks = Block.objects.bulk_create(
        Block(pool=pool, digest=each.digest, ranks_digest=each.ranks_digest, size=len(each.lines))
        for each in pieces
    )
    new = {
        name: list(chain.from_iterable(column[piece.rows] for piece in pieces))
        for name, column in columns.items()
    }
    new["line"] = [line for piece in pieces for line in piece.lines]
    new["block"] = list(chain.from_iterable([block.pk] * block.size for block in blocks))
    new["place"] = list(chain.from_iterable(range(block.size) for block in blocks))
    insert_columns(model, {"pool": [pool] * len(new["place"]), **new})
    return blocks
