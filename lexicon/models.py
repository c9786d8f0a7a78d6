from typing import Self

from django.db import models

from lextypes.models import Kind, Snapshot, SnapshotRow, Stated
from lextypes.spelling import fold_word


class EntryQuerySet(models.QuerySet["Entry"]):
    def of(self, snapshot: Snapshot) -> Self:
        """Each entry once."""
        return self.filter(snapshot=snapshot, is_first=True)

    def of_type(self, snapshot: Snapshot, name: str) -> Self:
        """Commonest first."""
        return self.filter(snapshot=snapshot, type=name).order_by("rank")

    def spelled(self, snapshot: Snapshot, word: str) -> Self:
        """Whatever the case and width, with a row for each lexical type of each entry."""
        return self.filter(snapshot=snapshot, key=fold_word(word))


class Entry(Stated):
    """A lexical entry under one of its lexical types: one with two supertypes has two rows."""

    kind = Kind.ENTRY

    type = models.TextField()
    is_first = models.BooleanField()
    # Its place among the entries of the type, from 0, by falling frequency and then by word.
    rank = models.PositiveIntegerField()
    word = models.TextField()
    key = models.TextField()
    # In lower case and without `_rel`.
    predicate = models.TextField()
    generic = models.BooleanField()

    objects = EntryQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["snapshot", "name"], name="entry_name"),
            models.Index(fields=["snapshot", "key"], name="entry_key"),
            models.Index(fields=["snapshot", "type", "rank"], name="entry_rank"),
            models.Index(fields=["snapshot", "predicate"], name="entry_predicate"),
        ]


class Confusion(SnapshotRow):
    """The types that share words with one lexical type, those that matter most first."""

    type = models.TextField()
    # A list of the fields of `lexicon.homonyms.Confusable`.
    others = models.JSONField()

    class Meta:
        indexes = [models.Index(fields=["snapshot", "type"], name="confusion_type")]
