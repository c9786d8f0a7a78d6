from typing import Self

from django.db import models

from lextypes.models import Kind, PartQuerySet, PartRow, Snapshot, Stated
from lextypes.spelling import fold_word


class EntryQuerySet(PartQuerySet["Entry"]):
    def of(self, snapshot: Snapshot) -> Self:
        """Each entry once."""
        return self.within(snapshot).filter(is_first=True)

    def of_type(self, snapshot: Snapshot, name: str) -> Self:
        """Commonest first."""
        return self.within(snapshot).filter(type=name).order_by("rank")

    def typed_words(self, snapshot: Snapshot) -> list[tuple[str, str]]:
        """Each word with its type, those commonest in their type first. No generic entry counts."""
        entries = self.within(snapshot).filter(generic=False).exclude(word="").exclude(type="")
        return [row[1:] for row in sorted(entries.values_list("rank", "word", "type"))]

    def spelled(self, snapshot: Snapshot, word: str) -> Self:
        """Whatever the case and width, with a row for each lexical type of each entry."""
        return self.within(snapshot).filter(key=fold_word(word))


class Entry(PartRow, Stated):
    """A lexical entry under one of its lexical types: one with two supertypes has two rows."""

    kind = Kind.ENTRY
    shared_as = "lexicon"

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
            models.Index(fields=["part", "name"], name="entry_name"),
            models.Index(fields=["part", "key"], name="entry_key"),
            models.Index(fields=["part", "type", "rank"], name="entry_rank"),
            models.Index(fields=["part", "predicate"], name="entry_predicate"),
        ]


class Confusion(PartRow):
    """The types that share words with one lexical type, those that matter most first."""

    shared_as = "lexicon"

    type = models.TextField()
    # A list of the fields of `lexicon.homonyms.Confusable`.
    others = models.JSONField()

    objects = PartQuerySet["Confusion"].as_manager()

    class Meta:
        indexes = [models.Index(fields=["part", "type"], name="confusion_type")]
