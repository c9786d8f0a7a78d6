import json
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from django.db import models

from lextypes.models.snapshot import Snapshot, SnapshotRow


class Kind(models.TextChoices):
    """What a name stands for. A type and an instance may share a name."""

    TYPE = "type"
    RULE = "rule"
    ENTRY = "entry"
    INSTANCE = "instance"
    LABEL = "label"


@dataclass(frozen=True, slots=True)
class StoredStatement:
    file: str
    line: int
    text: str
    comment: str = ""
    is_addendum: bool = False
    error: str = ""
    replaced: bool = False


class Stated(models.Model):
    """What types, rules and entries have in common: a name, its TDL and its use."""

    name = models.TextField()
    # Separated by spaces, which no name holds.
    parents = models.TextField()
    docstring = models.TextField()
    # The definition in force. Nearly every name has only that, so it needs no JSON.
    file = models.TextField()
    line = models.PositiveIntegerField()
    text = models.TextField()
    comment = models.TextField()
    error = models.TextField()
    # Addenda and replaced definitions, as a JSON list of `StoredStatement`; or empty.
    other_statements = models.TextField()
    tokens = models.PositiveIntegerField()
    sentences = models.PositiveIntegerField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @property
    def supertypes(self) -> list[str]:
        return self.parents.split(" ") if self.parents else []

    @cached_property
    def _others(self) -> list[StoredStatement]:
        return [StoredStatement(**fields) for fields in json.loads(self.other_statements or "[]")]

    @property
    def tdl(self) -> list[StoredStatement]:
        """The definition in force, then its addenda."""
        first = StoredStatement(self.file, self.line, self.text, self.comment, error=self.error)
        return [first, *(other for other in self._others if not other.replaced)]

    @property
    def replaced(self) -> list[StoredStatement]:
        return [other for other in self._others if other.replaced]


class DefinitionQuerySet(models.QuerySet["Definition"]):
    def of(self, snapshot: Snapshot, kind: str) -> Self:
        return self.filter(snapshot=snapshot, kind=kind)

    def lexical_types(self, snapshot: Snapshot) -> Self:
        return self.filter(snapshot=snapshot, is_lexical=True)


class Definition(SnapshotRow, Stated):
    """A type, or an instance that is not a lexical entry."""

    kind = models.TextField(choices=Kind)
    status = models.TextField()
    # From the docstring, for lists and previews: {language: name}, and the opening sentence.
    names = models.JSONField()
    summary = models.TextField()

    # Of lexical types. One that entries name but nothing defines has a row with no text.
    is_lexical = models.BooleanField()
    entries = models.PositiveIntegerField()
    # A few of its commonest words.
    words = models.JSONField()
    head = models.TextField()
    valency = models.TextField()
    content = models.TextField()

    # Of rules. The head daughter counts from 1, and is 0 where there is none.
    arity = models.PositiveSmallIntegerField(null=True)
    head_daughter = models.PositiveSmallIntegerField(null=True)

    objects = DefinitionQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["snapshot", "kind", "name"], name="definition_name"),
            models.Index(
                fields=["snapshot"], condition=models.Q(is_lexical=True), name="definition_lexical"
            ),
        ]
