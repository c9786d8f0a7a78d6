from typing import Self

from django.db import models
from django.db.models import Count, Max, Sum
from django.utils import timezone


class DocumentQuerySet(models.QuerySet["Document"]):
    def of(self, grammar: str, kind: str) -> Self:
        """Those that say something now. One that was emptied keeps only its history."""
        return self.filter(grammar=grammar, kind=kind, is_empty=False)

    def mark(self) -> str:
        """Changes with every edit. It takes one query, and no trust in the order of commits."""
        return str(self.aggregate(Count("pk"), Sum("revision"), Max("changed")))


class Document(models.Model):
    """Something that people wrote, as it stands. Only `wiki.store` writes here."""

    grammar = models.ForeignKey(
        "lextypes.Grammar", on_delete=models.PROTECT, related_name="+", db_index=False
    )
    kind = models.CharField(max_length=32)
    name = models.TextField()
    fields = models.JSONField(default=dict)
    is_empty = models.BooleanField(default=True)
    revision = models.PositiveIntegerField(default=0)
    # People are kept by name, so that their work stays theirs when an account is removed.
    creator = models.TextField()
    created = models.DateTimeField(default=timezone.now)
    author = models.TextField()
    changed = models.DateTimeField(default=timezone.now)

    objects = DocumentQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["grammar", "kind", "name"], name="document_key"),
        ]


class Revision(models.Model):
    """A document after one change, in full."""

    document = models.ForeignKey(
        Document, on_delete=models.CASCADE, related_name="revisions", db_index=False
    )
    number = models.PositiveIntegerField()
    fields = models.JSONField()
    changed_fields = models.JSONField()
    author = models.TextField()
    created = models.DateTimeField(default=timezone.now)
    summary = models.TextField()
    moved_from = models.TextField(default="")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["document", "number"], name="revision_number")
        ]


class Relation(models.TextChoices):
    ABOUT = "about"
    LINK = "link"
    MENTION = "mention"
    CITATION = "citation"


class Reference(models.Model):
    """What a document now refers to, so that it can be found from the other end."""

    document = models.ForeignKey(Document, on_delete=models.CASCADE, related_name="references")
    relation = models.CharField(max_length=16, choices=Relation)
    target = models.TextField()

    class Meta:
        indexes = [models.Index(fields=["target", "relation"], name="reference_target")]
