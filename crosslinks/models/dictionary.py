from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Self

from django.db import models
from django.utils import timezone

from lexicon.models import Entry, EntryQuerySet
from lextypes.models import Snapshot
from lextypes.models.snapshot import new_token
from lextypes.prepared import prepared

if TYPE_CHECKING:
    from crosslinks.models.link import LinkQuerySet

DEFAULT_THRESHOLD = 0.01


def share_language(one: str, other: str) -> bool:
    """Whether two language tags may mean one language. An empty tag may mean any."""
    return not one or not other or one.split("-")[0] == other.split("-")[0]


class DictionaryQuerySet(models.QuerySet["Dictionary"]):
    def published(self) -> Self:
        return self.filter(is_published=True)

    def of_language(self, snapshot: Snapshot) -> list["Dictionary"]:
        """The published dictionaries that go with a grammar, by name."""
        published = self.published() if self.query.has_filters() else _published()
        fitting = [d for d in published if share_language(d.language, snapshot.language)]
        return sorted(fitting, key=lambda dictionary: dictionary.name)


@prepared
def _published() -> DictionaryQuerySet:
    return Dictionary.objects.published()


class Dictionary(models.Model):
    """One reading of an outside dictionary. Nothing sees it until it is published."""

    name = models.CharField(max_length=64)
    is_published = models.BooleanField(default=False)
    # Caches are keyed by this: ids come round again in a new database.
    token = models.CharField(max_length=16, default=new_token)
    added = models.DateTimeField(default=timezone.now)
    source = models.TextField()
    format = models.TextField()
    title = models.TextField()
    language = models.TextField()
    licence = models.TextField()
    credit = models.TextField()
    threshold = models.FloatField(default=DEFAULT_THRESHOLD)
    words = models.PositiveIntegerField()
    # What its reader guessed, one sentence or two on each line.
    notes = models.TextField(default="")

    objects = DictionaryQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["name"], condition=models.Q(is_published=True), name="dictionary_name"
            )
        ]

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class DictionarySet:
    """Some dictionaries as the key of a cache: equal only if their tokens are."""

    tokens: tuple[str, ...]
    dictionaries: tuple[Dictionary, ...] = field(compare=False)

    @classmethod
    def of(cls, dictionaries: Sequence[Dictionary]) -> Self:
        return cls(tuple(each.token for each in dictionaries), tuple(dictionaries))


class ReadingProblem(models.Model):
    """A `lextypes.problems.Problem` that was met in a dictionary's files."""

    dictionary = models.ForeignKey(Dictionary, on_delete=models.CASCADE, related_name="problems")
    severity = models.TextField()
    file = models.TextField()
    line = models.PositiveIntegerField()
    message = models.TextField()
    action = models.TextField()
    excerpt = models.TextField()


class PartOfSpeech(models.Model):
    dictionary = models.ForeignKey(Dictionary, on_delete=models.CASCADE, related_name="parts")
    name = models.TextField()
    description = models.TextField()
    words = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.name

    def headwords(self) -> "HeadwordQuerySet":
        """Its words, with a row for each reading."""
        return Headword.objects.filter(pos=self)

    def links(self, snapshot: Snapshot) -> "LinkQuerySet":
        """Its links to the snapshot's lexical types, by falling Dice."""
        from crosslinks.models.link import Link  # It imports this model.

        return Link.objects.of(snapshot).filter(pos=self, pooled=False).by_dice()


class PackedWords(models.Model):
    """All the base forms under a part of speech in one value, so that linking reads few rows."""

    pos = models.OneToOneField(PartOfSpeech, on_delete=models.CASCADE, primary_key=True)
    data = models.BinaryField()

    @staticmethod
    def pack(words: list[str]) -> bytes:
        import zstandard

        return zstandard.compress("\n".join(words).encode())

    @property
    def words(self) -> list[str]:
        """In the order of their code points."""
        import zstandard

        return zstandard.decompress(bytes(self.data)).decode().split("\n")


class HeadwordQuerySet(models.QuerySet["Headword"]):
    def for_entry(self, entry: Entry, snapshot: Snapshot) -> Self:
        """The entry's word in the dictionaries of the grammar's language."""
        dictionaries = Dictionary.objects.of_language(snapshot)
        return self.filter(key=entry.key, pos__dictionary__in=dictionaries)


class Headword(models.Model):
    """A `crosslinks.readers.records.Lexeme`."""

    pos = models.ForeignKey(
        PartOfSpeech, on_delete=models.CASCADE, related_name="+", db_constraint=False
    )
    word = models.TextField()
    key = models.TextField()
    reading = models.TextField()
    # The reading, or else a word written in kana, as `crosslinks.kana.reading_key` gives it.
    reading_key = models.TextField()
    gloss = models.TextField()
    # One on each line.
    traits = models.TextField()
    # These two are null in a dictionary that version 0.1.0 added.
    frequency = models.FloatField(null=True)
    lemma = models.TextField(null=True)  # noqa: DJ001

    objects = HeadwordQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["key"], name="headword_key"),
            models.Index(fields=["reading_key"], name="headword_reading"),
        ]

    def __str__(self) -> str:
        return self.word

    def entries(self, snapshot: Snapshot) -> EntryQuerySet:
        """The grammar's entries for this word, whatever its case and width."""
        return Entry.objects.of(snapshot).filter(key=self.key)
