from django.db import models

from lextypes.models import PartQuerySet, PartRow, SnapshotRow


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


class Item(models.Model):
    """An item of a stored profile, whether it has a tree or not."""

    # See `key_of`. Neighbours have neighbouring keys, and no second index is needed to find one.
    id = models.BigAutoField(primary_key=True)
    stored = models.ForeignKey(
        StoredProfile, models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )
    # Its `i-id`.
    number = models.BigIntegerField()
    status = models.TextField()
    wf = models.BigIntegerField()
    readings = models.BigIntegerField()
    text = models.TextField()
    translation = models.TextField()
    comment = models.TextField()
    annotator = models.TextField()
    date = models.TextField()
    # See `treebank.analyses`.
    results = models.BinaryField()
    decisions = models.BinaryField()

    class Meta:
        indexes = [models.Index(fields=["stored", "number"], name="item_number")]

    @staticmethod
    def key_of(stored_id: int, position: int) -> int:
        return stored_id << 32 | position


class Profile(SnapshotRow):
    """A stored profile under the name that it has in one snapshot."""

    name = models.TextField()
    path = models.TextField()
    stored = models.ForeignKey(StoredProfile, models.PROTECT, related_name="uses")
    # The items of a snapshot have serial numbers, profile after profile. This is its first.
    first_serial = models.PositiveIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["snapshot", "name"], name="profile_name")]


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

    objects = PartQuerySet["Usage"].as_manager()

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
