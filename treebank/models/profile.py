from typing import TYPE_CHECKING

from django.db import models

from lextypes.models import SnapshotRow

if TYPE_CHECKING:
    from treebank.models.item import ItemQuerySet


class StoredProfile(models.Model):
    """The content of a profile, which is stored once and shared between snapshots."""

    digest = models.CharField(max_length=64, unique=True)
    # The fields of `treebank.profile_counts.ProfileCounts`.
    counts = models.JSONField()


class ProfileContent(models.Model):
    """The bulky part of a stored profile, which only imports and corpus queries read."""

    stored = models.OneToOneField(StoredProfile, models.CASCADE, primary_key=True, related_name="+")
    # The fields of each `lextypes.problems.Problem`.
    problems = models.JSONField()
    # Rows of a `treebank.contests.Contest` and its count.
    contests = models.JSONField()
    # See `treebank.columns`.
    columns = models.BinaryField()


class Profile(SnapshotRow):
    """A stored profile under the name that it has in one snapshot."""

    name = models.TextField()
    path = models.TextField()
    stored = models.ForeignKey(StoredProfile, models.PROTECT, related_name="uses")
    # The items of a snapshot have serial numbers, profile after profile. This is its first.
    first_serial = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["snapshot", "name"], name="profile_name")]

    def __str__(self) -> str:
        return self.name

    def items(self) -> "ItemQuerySet":
        """All its items, in order."""
        from treebank.models.item import Item  # It imports this model.

        return Item.objects.filter(stored=self.stored_id).order_by("pk")
