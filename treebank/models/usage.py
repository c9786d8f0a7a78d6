from typing import TypeVar

from django.db import models

from lexicon.homonym_rows import shared_by_lexicons
from lexicon.models import Entry, PartView
from lextypes.models import Definition, Kind, Part, PartQuerySet, PartRow, Snapshot
from lextypes.models.view import Values, ViewQuerySet
from treebank.models.stored_usage import FormFields, StoredForm, StoredUsage, UsageBase, UsageFields

V = TypeVar("V", bound="UsageView")


def kind_in_trees(kind: str) -> str:
    """The `Usage.Kind` under which a name of this `Kind` is counted: an instance is a root."""
    return Usage.Kind.ROOT if kind == Kind.INSTANCE else kind


class UsageViewQuerySet(ViewQuerySet[V], PartQuerySet[V]):  # type: ignore[override]
    pass


class UsageQuerySet(UsageViewQuerySet["Usage"]):  # type: ignore[override]
    def for_name(self, row: Definition | Entry, snapshot: Snapshot) -> "Usage | None":
        """The use of a lexical type, entry, rule or root. None if no tree has it."""
        return self.within(snapshot).filter(kind=kind_in_trees(row.kind), name=row.name).first()


class UsageView(PartView):
    shared_as = "usage"

    class Meta:
        abstract = True
        managed = False
        base_manager_name = "objects"

    @classmethod
    def own_rows(cls, owner: int) -> Values:
        """Both views have one base, so both are copied. All snapshots with the part see that."""
        marks = {"part_id": owner, "is_removed": False}
        found = UsageBase.objects.select_for_update().get_or_create(part_id=owner)[0]
        if found.base_id:
            for view in (Usage, Form):
                view.copy_rows(view.objects.filter(part=owner), marks)
                view.stored_as._default_manager.filter(part=owner, kept_id=None).delete()
            UsageBase.objects.filter(part=owner).update(base=None)
            Part.objects.filter(pk=owner).update(digest=None)
            Snapshot.objects.filter(usage=owner).update(aspects={})
        return marks


class Usage(UsageView, UsageFields):
    """How often the treebank uses one name, and where."""

    stored_as = StoredUsage

    objects = UsageQuerySet.as_manager()


class Form(UsageView, FormFields):
    """One form in which the treebank shows an entry, whatever its case and width."""

    stored_as = StoredForm

    objects = UsageViewQuerySet["Form"].as_manager()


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
