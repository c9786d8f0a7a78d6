"""Storing a part's definitions or entries so that an edit adds only the rows around it.

Each of `lextypes.pieces` is stored as a block, once in a *pool*, which is a run of similar parts.
A query finds the rows of the pool by an index, and keeps those whose block its part has.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, repeat

from django.db.models import QuerySet, Sum

from lextypes.bulk import insert_columns, insert_rows
from lextypes.digests import digest_of
from lextypes.models import Block, BlockRow, Part, Placement
from lextypes.pieces import Columns, Piece

# Queries pass over the rows that only other parts have, so a pool may not have many of those.
_SPARE_SHARE, _SPARE_ROWS = 0.25, 1_000
_DELETED_AT_ONCE = 200


def pool_after(part: Part | None) -> int | None:
    """The pool for a part that is much like this one, or None if it should begin its own."""
    if part is None:
        return None
    own = Block.objects.filter(placements__part=part).aggregate(rows=Sum("size"))["rows"] or 0
    pooled = Block.objects.filter(pool=part.pool_id).aggregate(rows=Sum("size"))["rows"] or 0
    return part.pool_id if pooled - own <= _SPARE_SHARE * own + _SPARE_ROWS else None


def store_in_blocks(
    model: type[BlockRow], part: Part, columns: Columns, pieces: Sequence[Piece]
) -> None:
    """Gives the part these rows, in this order. A piece's digest covers all but their ranks."""
    all_ranks = columns.get("rank", ())
    ranks_digests = {piece.digest: digest_of(all_ranks[piece.rows]) for piece in pieces}
    # A block without a placement is left from an import that failed, and may lack rows.
    whole = Block.objects.filter(pool=part.pool_id, pk__in=Placement.objects.values("block"))
    blocks = _by_digest(whole)
    if new := [piece for piece in pieces if piece.digest not in blocks]:
        added = ((part.pool_id, p.digest, ranks_digests[p.digest], p.size) for p in new)
        insert_rows(Block, ("pool", "digest", "ranks_digest", "size"), added)
        blocks = _by_digest(Block.objects.filter(pool=part.pool_id)) | blocks
        _store_rows(model, part.pool_id, columns, new, [blocks[each.digest][0] for each in new])

    def placements() -> Iterator[tuple[object, ...]]:
        for piece in pieces:
            (block, stored_with), digits, ranks = blocks[piece.digest], 0, ""
            if stored_with != ranks_digests[piece.digest]:
                digits = len(str(max(all_ranks[piece.rows])))
                ranks = "".join(str(rank).zfill(digits) for rank in all_ranks[piece.rows])
            yield part.pk, block, piece.rows.start, piece.first_line, digits, ranks

    insert_rows(Placement, ("part", "block", "position", "line", "digits", "ranks"), placements())


def delete_unused_blocks() -> None:
    """In short steps, so that other writers never wait long."""
    unused = list(Block.objects.filter(placements=None).values_list("pk", flat=True))
    for start in range(0, len(unused), _DELETED_AT_ONCE):
        Block.objects.filter(pk__in=unused[start : start + _DELETED_AT_ONCE]).delete()


def _by_digest(blocks: QuerySet[Block]) -> dict[str, tuple[int, str]]:
    """The id and `ranks_digest` of the latest with each digest."""
    rows = blocks.order_by("pk").values_list("digest", "pk", "ranks_digest")
    return {digest: (key, ranks) for digest, key, ranks in rows}


def _store_rows(
    model: type[BlockRow], pool: int, columns: Columns, pieces: list[Piece], blocks: list[int]
) -> None:
    lines, sizes = columns["line"], [piece.size for piece in pieces]
    new = dict(columns)
    if sum(sizes) < len(lines):
        for name, column in columns.items():
            new[name] = list(chain.from_iterable(column[piece.rows] for piece in pieces))
    new["line"] = [line - piece.first_line for piece in pieces for line in lines[piece.rows]]
    new["block"] = list(chain.from_iterable(map(repeat, blocks, sizes)))
    new["place"] = list(chain.from_iterable(map(range, sizes)))
    insert_columns(model, {"pool": [pool] * sum(sizes), **new})
