from typing import Self

from django.db import models


class GrammarQuerySet(models.QuerySet["Grammar"]):
    def published(self) -> Self:
        """Those that have been imported. A restored backup may name others."""
        return self.filter(current__isnull=False).select_related("current").order_by("name")


class Grammar(models.Model):
    """A name that outlasts every import. What people write points here, never at a snapshot."""

    name = models.CharField(primary_key=True, max_length=64)
    current = models.ForeignKey(
        "lextypes.Snapshot", null=True, on_delete=models.PROTECT, related_name="+"
    )
    private = models.BooleanField(default=False)

    objects = GrammarQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name
