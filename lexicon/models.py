from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.db.models.expressions import RawSQL

from lexicon.homonym_rows import shared_by_lexicons
from lexicon.homonyms import Confusable
from lextypes.catalogue import catalogue_of
from lextypes.models import (
    BlockRow,
    Definition,
    Kind,
    Part,
    PartQuerySet,
    PartRow,
    Snapshot,
    Stated,
)
from lextypes.models.block import give_own_block, own_block
from lextypes.models.definition import DefinitionQuerySet
from lextypes.models.view import Values, ViewQuerySet, ViewRow
from lextypes.spelling import fold_name, fold_word

_POOL = "SELECT COALESCE(pool, id) FROM lextypes_part WHERE id = %s"


class PartView(ViewRow, PartRow):
    """A row of a view. Fields come in the order of their declaring, so this precedes an entry's."""

    owner_field = "part_id"

    part = models.ForeignKey(Part, models.DO_NOTHING, related_name="+")

    class Meta:
        abstract = True


class EntryQuerySet(ViewQuerySet["Entry"], PartQuerySet["Entry"]):  # type: ignore[override]
    def within(self, snapshot: Snapshot) -> Self:
        # PostgreSQL takes an order from an index only if it knows the pool before it joins.
        return self.filter(part=snapshot.lexicon_id, pool=RawSQL(_POOL, [snapshot.lexicon_id]))

    def of(self, snapshot: Snapshot) -> Self:
        """Each entry once."""
        return self.within(snapshot).filter(is_first=True)

    def of_type(self, snapshot: Snapshot, name: str) -> Self:
        """Commonest first."""
        return self.within(snapshot).filter(type=name).order_by("rough_rank", "rank")

    def from_place(self, start: int) -> Self:
        """`self[start:]` of the rows of `of_type`. It reads only the index of those before."""
        rough = self.order_by("rough_rank").values_list("rough_rank", flat=True)
        if not start or (lowest := rough[start:].first()) is None:
            return self[start:]
        passed = self.filter(rough_rank__lt=lowest).count()
        return self.filter(rough_rank__gte=lowest)[start - passed :]

    def typed_words(self, snapshot: Snapshot) -> list[tuple[str, str]]:
        """Each word with its type, those commonest in their type first. No generic entry counts."""
        entries = self.within(snapshot).filter(generic=False).exclude(word="").exclude(type="")
        return [row[1:] for row in sorted(entries.values_list("rank", "word", "type"))]

    def spelled(self, snapshot: Snapshot, word: str) -> Self:
        """Whatever the case and width, with a row for each lexical type of each entry."""
        return self.within(snapshot).filter(key=fold_word(word))

    def named(self, name: str) -> "Entry":
        """The entry with this name, in any case. Raises as `get` does."""
        return self.get(name=fold_name(name), is_first=True)

    def for_type(self, definition: Definition, inherited: bool = False) -> Self:
        """The entries of a type, commonest first. With `inherited`, those of its subtypes too."""
        snapshot = definition.snapshot
        if definition.kind != Kind.TYPE:
            return self.none()
        if not inherited:
            return self.of_type(snapshot, definition.name)
        below = catalogue_of(snapshot).descendants(definition.name)
        # An entry with two of these types has two rows, and is wanted once.
        earlier = Entry.objects.within(snapshot).filter(
            name=OuterRef("name"), pk__lt=OuterRef("pk"), type__in=below
        )
        rows = self.within(snapshot).filter(Q(is_first=True) | ~Exists(earlier), type__in=below)
        return rows.order_by("-tokens", "pk")

    def lexical_types(self, snapshot: Snapshot) -> DefinitionQuerySet:
        """The types under which these rows stand."""
        return snapshot.lexical_types().filter(name__in=self.values("type"))


class EntryFields(Stated):
    type = models.TextField()
    is_first = models.BooleanField()
    # Its place among the entries of the type, from 0, by falling frequency and then by word.
    rank = models.PositiveIntegerField()
    word = models.TextField()
    key = models.TextField()
    # In lower case and without `_rel`.
    predicate = models.TextField()
    generic = models.BooleanField()

    # It never falls as `rank` rises, and no other entry changes it, so an index can hold it.
    rough_rank = models.BigIntegerField(default=0)

    class Meta:
        abstract = True


class StoredEntry(BlockRow, EntryFields):
    """What the view `Entry` reads. Its line counts from the first of its block."""

    class Meta(BlockRow.Meta):
        # With the block, an index alone tells which rows a part has.
        indexes = [
            models.Index(fields=["pool", "name", "block"], name="entry_name"),
            models.Index(fields=["pool", "key", "block"], name="entry_key"),
            models.Index(fields=["pool", "type", "rough_rank", "block"], name="entry_rank"),
            models.Index(fields=["pool", "predicate", "block"], name="entry_predicate"),
        ]


class Entry(PartView, EntryFields):
    """A lexical entry under one of its lexical types: one with two supertypes has two rows.

    Snapshots share entries, so a join to another table needs to be told the snapshot. The apps
    above have `Item.objects.examples_of` and `Headword.objects.for_entry`.
    """

    kind = Kind.ENTRY
    shared_as = "lexicon"
    stored_as = StoredEntry

    pool = models.BigIntegerField(default=0)

    objects = EntryQuerySet.as_manager()

    class Meta:
        managed = False
        base_manager_name = "objects"

    def lexical_types(self, snapshot: Snapshot) -> DefinitionQuerySet:
        """The types that `supertypes` names. Nearly every entry has one."""
        return snapshot.lexical_types().filter(name__in=self.supertypes)

    def homonyms(self) -> EntryQuerySet:
        """The other entries with the same word, whatever its case and width, commonest first."""
        same = Entry.objects.filter(part=self.part_id, key=self.key, is_first=True)
        return same.exclude(name=self.name).exclude(key="").order_by("-tokens", "pk")

    @classmethod
    def own_rows(cls, owner: int) -> Values:
        """All snapshots that have the part see the change."""
        part = Part.objects.select_for_update().get(pk=owner)
        if marks := own_block(part):
            return marks
        Snapshot.objects.filter(lexicon=part).update(aspects={})
        return give_own_block(part, cls.objects.filter(part=part))

    @classmethod
    def stored_values(cls, values: Values) -> Values:
        stored = super().stored_values(values)
        return stored | {"rough_rank": stored["rank"]} if "rank" in stored else stored


class ConfusionQuerySet(PartQuerySet["Confusion"]):
    def for_type(self, definition: Definition) -> list[Confusable]:
        """The types that share words with a lexical type, those that matter most first."""
        if not definition.is_lexical:
            return []
        rows = self.within(definition.snapshot).filter(type=definition.name)
        return [other for row in rows for other in row.confusable()]


@shared_by_lexicons
class Confusion(PartRow):
    """The types that share words with one lexical type, those that matter most first."""

    shared_as = "lexicon"

    type = models.TextField()
    # A list of the fields of `lexicon.homonyms.Confusable`.
    others = models.JSONField()

    objects = ConfusionQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["part", "type"], name="confusion_type")]

    def confusable(self) -> list[Confusable]:
        """`others`, with their fields named."""
        return [Confusable(*fields) for fields in self.others]
