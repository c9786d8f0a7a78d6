from django.db import models

from lextypes.models.snapshot import SnapshotRow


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

    class Meta:
        indexes = [models.Index(fields=["snapshot", "name"], name="problem_name")]
