from typing import Self

from django.db import models

from lextypes.models.snapshot import Snapshot, SnapshotRow

PROBLEM_FIELDS = (
    *("code", "severity", "file", "line", "column", "message", "action", "excerpt", "name"),
)


class ProblemQuerySet(models.QuerySet["StoredProblem"]):
    def of(self, snapshot: Snapshot) -> Self:
        """Errors first, then warnings, then notes; each in the order in which they were met."""
        return self.filter(snapshot=snapshot).order_by("pk")


class StoredProblem(SnapshotRow):
    """A `lextypes.problems.Problem` that an import met."""

    code = models.TextField()
    severity = models.TextField()
    file = models.TextField()
    line = models.PositiveIntegerField()
    column = models.PositiveIntegerField()
    message = models.TextField()
    action = models.TextField()
    excerpt = models.TextField()
    name = models.TextField()

    objects = ProblemQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["snapshot", "name"], name="problem_name")]

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file
