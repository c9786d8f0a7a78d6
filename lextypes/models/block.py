"""Rows that are stored once for all parts that have them, though lines and ranks may differ.

`Definition` and `Entry` are views that put them together. See `lextypes.blocks`.
"""

from collections.abc import Iterable

from django.db import models

from lextypes.models.part import Part
from lextypes.models.view import OwnRows, ViewRow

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


class BlockRow(models.Model):
    """A row as it is stored. Each table has an index of its own that starts with the pool."""

    pool = models.BigIntegerField()
    # Checking the key of each row would double the time of a bulk load.
    block = models.ForeignKey(
        Block, models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )
    # Its place in the block, from 0.
    place = models.PositiveIntegerField()

    class Meta:
        abstract = True


def own_block(model: type[BlockRow], part: Part) -> OwnRows | None:
    """The part's rows, if `give_own_block` has stored them."""
    block = Block.objects.filter(pool=part.pool_id, placements__part=part, digest=_OWN).first()
    return OwnRows(model, {"pool": block.pool, "block_id": block.pk}) if block else None


def give_own_block(model: type[BlockRow], part: Part, rows: Iterable[ViewRow]) -> OwnRows:
    """Makes a copy of these rows all that the part has. No import will share it."""
    kept = list(rows)
    # A pool is named by a part, and others may be in that of this one.
    part.pool, part.digest = Part.objects.create().pk, None
    part.save()
    block = Block.objects.create(pool=part.pool_id, digest=_OWN, size=len(kept))
    Placement.objects.filter(part=part).delete()
    Placement.objects.create(part=part, block=block, position=0, line=0, digits=0)
    own = OwnRows(model, {"pool": block.pool, "block_id": block.pk})
    own.copy(kept)
    return own
