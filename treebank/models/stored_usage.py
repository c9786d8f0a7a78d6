"""The tables below the views `Usage` and `Form`.

An entry's new type changes a handful of their rows. So a part stores only those that differ from a
*base*, which it shares with other parts. The views add the rest of the base's rows.
"""

from typing import ClassVar

from django.db import models

from lextypes.models import Part, PartRow
from lextypes.models.view import StoredRow


class UsageBase(models.Model):
    """Each part with usage has one."""

    part = models.OneToOneField(Part, models.CASCADE, primary_key=True, related_name="+")
    # None if all its rows are its own: it is from version 0.1.0, or a program has written to it.
    base = models.ForeignKey(Part, models.PROTECT, null=True, related_name="+")


class Difference(PartRow, StoredRow):
    """A row of a base, or one that stands in for the base's row with the same `identity`."""

    identity: ClassVar[tuple[str, str]]

    # The part has nothing in the place of the base's row.
    is_removed = models.BooleanField(default=False)

    class Meta(StoredRow.Meta):
        abstract = True


class UsageFields(models.Model):
    class Kind(models.TextChoices):
        TYPE = "type"
        ENTRY = "entry"
        RULE = "rule"
        ROOT = "root"

    kind = models.TextField(choices=Kind)
    name = models.TextField()
    tokens = models.PositiveIntegerField()
    sentences = models.PositiveIntegerField()
    # Of an entry: its lexical types, with spaces between them.
    types = models.TextField()
    # Of an entry that the lexicon lacks: its place among those, from 0, commonest first.
    unresolved_rank = models.PositiveIntegerField(null=True)
    # Of a type: its tokens by the name of each profile that has any.
    by_profile = models.JSONField(null=True)
    # See `treebank.rankings`.
    ranking = models.BinaryField()

    class Meta:
        abstract = True


class StoredUsage(Difference, UsageFields):
    identity = ("kind", "name")

    class Meta(Difference.Meta):
        indexes = [
            models.Index(fields=["part", "kind", "name"], name="usage_name"),
            models.Index(
                fields=["part", "unresolved_rank"],
                name="usage_unresolved",
                condition=models.Q(unresolved_rank__isnull=False),
            ),
        ]


class FormFields(models.Model):
    entry = models.TextField()
    types = models.TextField()
    key = models.TextField()
    # The commonest spelling.
    form = models.TextField()
    tokens = models.PositiveIntegerField()
    # The head of its ranking.
    best = models.BinaryField()

    class Meta:
        abstract = True


class StoredForm(Difference, FormFields):
    identity = ("entry", "key")

    class Meta(Difference.Meta):
        indexes = [
            models.Index(fields=["part", "key"], name="form_key"),
            models.Index(fields=["part", "entry"], name="form_entry"),
        ]
