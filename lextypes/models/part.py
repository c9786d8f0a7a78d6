from typing import TYPE_CHECKING, ClassVar, Self, TypeVar

from django.db import models

if TYPE_CHECKING:
    from lextypes.models.snapshot import Snapshot

R = TypeVar("R", bound="PartRow")


class Part(models.Model):
    """Imported rows that are stored once, for all snapshots that would have the same ones."""

    # A hash of all that the rows follow from. It is set once they are all there.
    digest = models.CharField(max_length=64, unique=True, null=True, blank=True)
    # The id of the earlier part whose blocks it shares. See `lextypes.blocks`.
    pool = models.BigIntegerField(null=True, blank=True)

    @property
    def pool_id(self) -> int:
        return self.pool or self.pk


class PartQuerySet(models.QuerySet[R]):
    def within(self, snapshot: "Snapshot") -> Self:
        """The rows of the part that the snapshot has."""
        return self.filter(part=getattr(snapshot, f"{self.model.shared_as}_id"))


class PartRow(models.Model):
    """An imported fact that snapshots share. Each table has an index that starts with the part."""

    shared_as: ClassVar[str]
    """The field of a snapshot that names the part."""

    # Checking the key of each row would double the time of a bulk load.
    part = models.ForeignKey(
        Part, on_delete=models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )

    class Meta:
        abstract = True
