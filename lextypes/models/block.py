"""Rows that are stored once for all parts that have them, though lines and ranks may differ.

`Definition` and `Entry` are views that put them together. See `lextypes.blocks`.
"""

from typing import Any

from django.db import models

from lextypes.models.part import Part
from lextypes.models.view import StoredRow, Values, ViewQuerySet

_OWN = "own"


class Block(models.Model):
    """A few dozen neighbouring rows."""

    pool = models.BigIntegerField(db_index=True)
    # A hash of the rows but for their ranks, with lines counted from the block's first.
    digest = models.TextField()
    # A hash of the ranks that they were stored with.
    ranks_digest = models.TextField()
    size = models.PositiveIntegerField()


class Placement(models.Model):
    """Where a part has a block."""

    part = models.ForeignKey(Part, models.CASCADE, related_name="+", db_index=False)
    block = models.ForeignKey(Block, models.PROTECT, related_name="placements")
    # How many rows of the part come before it.
    position = models.PositiveIntegerField()
    line = models.PositiveIntegerField()
    # If the rows have other ranks here than they were stored with: each in so many digits.
    digits = models.PositiveSmallIntegerField()
    ranks = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["part", "block"], name="placement_pair")]


class BlockRow(StoredRow):
    """A row as it is stored. Each table has an index of its own that starts with the pool."""

    pool = models.BigIntegerField()
    # Checking the key of each row would double the time of a bulk load.
    block = models.ForeignKey(
        Block, models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )
    # Its place in the block, from 0.
    place = models.PositiveIntegerField()

    class Meta(StoredRow.Meta):
        abstract = True


def own_block(part: Part) -> Values | None:
    """What marks the part's rows, if no other part has them."""
    block = Block.objects.filter(pool=part.pool_id, placements__part=part, digest=_OWN).first()
    return _marks(block) if block else None


def give_own_block(part: Part, rows: ViewQuerySet[Any]) -> Values:
    """Makes a copy of these rows all that the part has. No import will share it."""
    block = Block.objects.create(pool=part.pool_id, digest=_OWN, size=0)
    block.size = rows.model.copy_rows(rows, _marks(block))
    block.save()
    Placement.objects.filter(part=part).delete()
    Placement.objects.create(part=part, block=block, position=0, line=0, digits=0)
    Part.objects.filter(pk=part.pk).update(digest=None)
    return _marks(block)


def _marks(block: Block) -> Values:
    return {"pool": block.pool, "block_id": block.pk, "place": 0}
