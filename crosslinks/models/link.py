from collections.abc import Iterable
from typing import Self

from django.db import models
from django.db.models import F, FloatField
from django.db.models.functions import Cast

from crosslinks.dice import dice
from crosslinks.models.dictionary import Dictionary, PartOfSpeech
from lexicon.models import Entry, EntryQuerySet
from lextypes.models import Definition, Kind, Part, PartRow, Snapshot, SnapshotRow, SnapshotView
from lextypes.models.view import StoredRow, Values, ViewQuerySet


class LinkQuerySet(ViewQuerySet["Link"]):
    """The links as they were computed. `crosslinks.queries.links` adds the editors' verdicts."""

    def of(self, snapshot: Snapshot) -> Self:
        """The snapshot's links to published dictionaries."""
        rows = self.filter(snapshot=snapshot, pos__dictionary__is_published=True)
        return rows.select_related("pos__dictionary")

    def for_type(self, definition: Definition) -> Self:
        """By falling Dice: those of a lexical type's own words, or of another type's subtypes."""
        if definition.kind != Kind.TYPE:
            return self.none()
        own = self.filter(type=definition.name, pooled=not definition.is_lexical)
        return own.of(definition.snapshot).by_dice()

    def by_dice(self, at_least: float = 0.0) -> Self:
        """The highest Dice coefficient first. The database computes it from the three sizes."""
        score = 2 * Cast("shared", FloatField()) / (F("type_words") + F("pos__words"))
        return self.alias(score=score).filter(score__gte=at_least).order_by("-score", "pk")


class LinkFields(models.Model):
    pos = models.ForeignKey(PartOfSpeech, models.DO_NOTHING, related_name="+")
    type = models.TextField()
    pooled = models.BooleanField()
    shared = models.PositiveIntegerField()
    type_words = models.PositiveIntegerField()
    # Whether no other part of speech of the dictionary has a higher Dice coefficient.
    closest = models.BooleanField()
    # By shared words alone. `crosslinks.queries.links` weighs the rest of the evidence.
    proposed = models.BooleanField()
    # A few of the shared words, one on each line.
    examples = models.TextField()

    class Meta:
        abstract = True


class StoredLink(PartRow, StoredRow, LinkFields):
    """What the view `Link` reads. A `LinkSet` gives its part to a snapshot."""

    pos = models.ForeignKey(
        PartOfSpeech, on_delete=models.CASCADE, related_name="+", db_constraint=False
    )

    class Meta(StoredRow.Meta):
        indexes = [
            models.Index(fields=["part", "type"], name="link_type"),
            models.Index(fields=["part", "pooled", "proposed"], name="link_proposed"),
        ]


class LinkSet(models.Model):
    """A part with a snapshot's links to one dictionary. With none, it has those of its own."""

    snapshot = models.ForeignKey(Snapshot, models.CASCADE, related_name="+")
    dictionary = models.ForeignKey(
        Dictionary, models.CASCADE, null=True, related_name="+", db_constraint=False
    )
    part = models.ForeignKey(Part, models.PROTECT, related_name="+")


class Link(SnapshotView, LinkFields):
    """A `crosslinks.dice.Overlap`. Each pair that shares a word has one, however few."""

    stored_as = StoredLink

    objects = LinkQuerySet.as_manager()

    class Meta:
        managed = False
        base_manager_name = "objects"

    def __str__(self) -> str:
        return f"{self.type} ~ {self.pos.dictionary} {self.pos} ({self.dice:.3f})"

    @property
    def dice(self) -> float:
        """Twice the shared words, over the words of the type plus those of the part of speech."""
        return dice(self.shared, self.type_words, self.pos.words)

    def definition(self) -> Definition:
        """The type that is linked."""
        return self.snapshot.types().get(name=self.type)

    def entries(self) -> EntryQuerySet:
        """The type's entries whose words the part of speech has, commonest first."""
        own = Entry.objects.for_type(self.definition(), inherited=self.pooled)
        return own.filter(generic=False, word__in=self.pos.headwords().values("word"))

    @classmethod
    def own_rows(cls, owner: int) -> Values:
        sets = LinkSet.objects.filter(snapshot=Snapshot.objects.select_for_update().get(pk=owner))
        own = sets.filter(dictionary=None).first()
        marks = {"part_id": own.part_id if own else Part.objects.create().pk}
        if shared := sets.exclude(dictionary=None):
            kept = StoredLink.objects.filter(part=marks["part_id"]).values("kept_id")
            cls.copy_rows(cls.objects.filter(snapshot=owner).exclude(pk__in=kept), marks)
            shared.delete()
        if not own:
            LinkSet.objects.create(snapshot_id=owner, **marks)
        return marks

    @classmethod
    def sharing_owners(cls, numbers: set[int]) -> Iterable[int]:
        """An imported link's id comes from that of its `LinkSet`."""
        return list(LinkSet.objects.filter(pk__in=numbers).values_list("snapshot", flat=True))


class Coverage(SnapshotRow):
    """How much a snapshot and a dictionary have in common. It is there once they are linked."""

    dictionary = models.ForeignKey(
        Dictionary, on_delete=models.CASCADE, related_name="+", db_constraint=False
    )
    grammar_words = models.PositiveIntegerField()
    shared = models.PositiveIntegerField()
    # {part of speech: its words that the grammar has}
    by_pos = models.JSONField()
    # {lexical type: [its words that the dictionary has, all its words]}
    by_type = models.JSONField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["snapshot", "dictionary"], name="coverage_pair")
        ]
