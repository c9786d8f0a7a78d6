from django.db import models

from lexicon.homonym_rows import shared_by_lexicons
from lexicon.models import Entry
from lextypes.models import Definition, Kind, PartQuerySet, PartRow, Snapshot


def kind_in_trees(kind: str) -> str:
    """The `Usage.Kind` under which a name of this `Kind` is counted: an instance is a root."""
    return Usage.Kind.ROOT if kind == Kind.INSTANCE else kind


class UsageQuerySet(PartQuerySet["Usage"]):
    def for_name(self, row: Definition | Entry, snapshot: Snapshot) -> "Usage | None":
        """The use of a lexical type, entry, rule or root. None if no tree has it."""
        return self.within(snapshot).filter(kind=kind_in_trees(row.kind), name=row.name).first()


class Usage(PartRow):
    """How often the treebank uses one name, and where."""

    shared_as = "usage"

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

    objects = UsageQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["part", "kind", "name"], name="usage_name"),
            models.Index(
                fields=["part", "unresolved_rank"],
                name="usage_unresolved",
                condition=models.Q(unresolved_rank__isnull=False),
            ),
        ]


class Form(PartRow):
    """One form in which the treebank shows an entry, whatever its case and width."""

    shared_as = "usage"

    entry = models.TextField()
    types = models.TextField()
    key = models.TextField()
    # The commonest spelling.
    form = models.TextField()
    tokens = models.PositiveIntegerField()
    # The head of its ranking.
    best = models.BinaryField()

    objects = PartQuerySet["Form"].as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["part", "key"], name="form_key"),
            models.Index(fields=["part", "entry"], name="form_entry"),
        ]


@shared_by_lexicons
class TypeChoice(PartRow):
    """How often annotators took one lexical type where they could have taken another."""

    shared_as = "lexicon"

    chosen = models.TextField()
    rejected = models.TextField()
    count = models.PositiveIntegerField()
    # How many of these they decided themselves. The others followed from other decisions.
    manual = models.PositiveIntegerField()

    objects = PartQuerySet["TypeChoice"].as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["part", "chosen"], name="choice_chosen"),
            models.Index(fields=["part", "rejected"], name="choice_rejected"),
        ]
