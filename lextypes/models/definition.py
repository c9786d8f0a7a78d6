import json
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Self

from django.db import models

from lextypes.models.block import BlockRow, give_own_block, own_block
from lextypes.models.part import Part
from lextypes.models.snapshot import Snapshot, SnapshotView
from lextypes.models.view import Values, ViewQuerySet
from lextypes.spelling import fold_name

if TYPE_CHECKING:
    from lextypes.catalogue import Catalogue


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


class DefinitionQuerySet(ViewQuerySet["Definition"]):
    def of(self, snapshot: Snapshot, kind: str) -> Self:
        """The snapshot's definitions of one `Kind`."""
        return self.filter(snapshot=snapshot, kind=kind)

    def lexical_types(self, snapshot: Snapshot) -> Self:
        """The types that are the direct supertype of at least one entry."""
        return self.filter(snapshot=snapshot, is_lexical=True)

    def named(self, name: str) -> "Definition":
        """The one with this name, in any case. Raises as `get` does."""
        return self.get(name=fold_name(name))


class DefinitionFields(Stated):
    kind = models.TextField(choices=Kind)
    status = models.TextField()
    # From the docstring, for lists and previews: {language: name}, and the opening sentence.
    names = models.JSONField()
    summary = models.TextField()

    # Of lexical types. One that entries name but nothing defines has a row with no text.
    is_lexical = models.BooleanField()
    # How many it has. `Entry.objects.for_type` gives the entries themselves.
    entries = models.PositiveIntegerField()
    # A few of its commonest words.
    words = models.JSONField()
    head = models.TextField()
    valency = models.TextField()
    content = models.TextField()

    # Of rules. The head daughter counts from 1, and is 0 where there is none.
    arity = models.PositiveSmallIntegerField(null=True)
    head_daughter = models.PositiveSmallIntegerField(null=True)

    class Meta:
        abstract = True


class StoredDefinition(BlockRow, DefinitionFields):
    """What the view `Definition` reads. Its line counts from the first of its block."""

    class Meta(BlockRow.Meta):
        indexes = [
            models.Index(fields=["pool", "kind", "name"], name="definition_name"),
            models.Index(
                fields=["pool"], condition=models.Q(is_lexical=True), name="definition_lexical"
            ),
        ]


class DefinitionSet(models.Model):
    """The part that has a snapshot's definitions.

    A write changes it. If it were a field of the snapshot, saving an earlier copy would undo that.
    """

    snapshot = models.OneToOneField(Snapshot, models.CASCADE, primary_key=True, related_name="+")
    part = models.ForeignKey(Part, models.PROTECT, related_name="+")


class Definition(SnapshotView, DefinitionFields):
    """A type, or an instance that is not a lexical entry.

    The apps above this one join their rows to it: see `Entry.objects.for_type`,
    `Confusion.objects.for_type`, `Item.objects.examples_of` and `Link.objects.for_type`.
    """

    stored_as = StoredDefinition

    objects = DefinitionQuerySet.as_manager()

    class Meta:
        managed = False
        base_manager_name = "objects"

    def direct_supertypes(self) -> DefinitionQuerySet:
        """The types that `supertypes` names."""
        return self._types(self.supertypes)

    def direct_subtypes(self) -> DefinitionQuerySet:
        """The types that name this one as a supertype."""
        return self._types(self._catalogue().children.get(self.name, ()) if self._is_type else ())

    def ancestors(self) -> DefinitionQuerySet:
        """All the types above this one."""
        catalogue = self._catalogue()
        return self._types(set().union(*map(catalogue.ancestors, self.supertypes)))

    def descendants(self) -> DefinitionQuerySet:
        """All the types below this one."""
        below = self._catalogue().descendants(self.name) if self._is_type else set()
        return self._types(below - {self.name})

    def direct_instances(self) -> DefinitionQuerySet:
        """The rules and other instances, entries apart, that name this type as a supertype."""
        found = self._catalogue().instances_with_type(self.name) if self._is_type else []
        rules, others = (
            models.Q(kind=kind, name__in=[name for own, name in found if own == kind])
            for kind in (Kind.RULE, Kind.INSTANCE)
        )
        return Definition.objects.filter(rules | others, snapshot=self.snapshot_id)

    @property
    def _is_type(self) -> bool:
        return self.kind == Kind.TYPE

    @classmethod
    def own_rows(cls, owner: int) -> Values:
        snapshot = Snapshot.objects.select_for_update().get(pk=owner)
        held = DefinitionSet.objects.filter(snapshot=snapshot).first()
        if held and (marks := own_block(held.part)):
            return marks
        part = Part.objects.create()
        marks = give_own_block(part, cls.objects.filter(snapshot=snapshot))
        DefinitionSet(snapshot=snapshot, part=part).save()
        Snapshot.objects.filter(pk=owner).update(aspects={})
        return marks

    def _types(self, names: Collection[str]) -> DefinitionQuerySet:
        return self.snapshot.types().filter(name__in=names)

    def _catalogue(self) -> "Catalogue":
        from lextypes.catalogue import catalogue_of  # It imports these models.

        return catalogue_of(self.snapshot)
