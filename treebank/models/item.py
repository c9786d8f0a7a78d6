"""Items, and the ways between them and the grammar.

Every command loads the models, so the methods import the readers of trees only when called.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Self

from django.db import models

from lexicon.models import Entry, EntryQuerySet
from lextypes.models import Definition, Kind, Snapshot
from lextypes.models.definition import DefinitionQuerySet
from treebank.items import Decision, Result, Status
from treebank.models.profile import Profile, StoredProfile
from treebank.models.usage import Usage
from treebank.rankings import unpack_ranking

if TYPE_CHECKING:
    from delphin.derivation import Derivation
    from delphin.mrs import MRS

    from treebank.trees import Tree


class ItemQuerySet(models.QuerySet["Item"]):
    def of(self, snapshot: Snapshot) -> Self:
        """The items of all the snapshot's profiles."""
        stored = Profile.objects.filter(snapshot=snapshot).values("stored")
        return self.filter(stored__in=stored).order_by("pk")

    def with_trees(self) -> Self:
        """The items that count as sentences."""
        return self.filter(status__in=(Status.GOLD, Status.UNVERIFIED))


class ItemManager(models.Manager["Item"]):
    def examples_of(
        self, row: Definition | Entry, snapshot: Snapshot | None = None
    ) -> Iterator["Item"]:
        """All the items whose trees use a type, entry, rule or root, the best first.

        The order is a packed ranking, so this is no queryset. An entry needs the snapshot.
        """
        from treebank.queries.below import usage_below
        from treebank.queries.profiles import iter_items

        if snapshot is None:
            if isinstance(row, Entry):
                raise TypeError("Snapshots share their entries, so give the snapshot too.")
            snapshot = row.snapshot
        if isinstance(row, Definition) and row.kind == Kind.TYPE and not row.is_lexical:
            serials = unpack_ranking(usage_below(snapshot, row.name).ranking)
        else:
            usage = Usage.objects.for_name(row, snapshot)
            serials = unpack_ranking(usage.ranking if usage else None)
        return (listed.item for listed in iter_items(snapshot, serials))


_Manager = ItemManager.from_queryset(ItemQuerySet)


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
    # Compressed: `analyses` and `annotations` unpack them.
    results = models.BinaryField()
    decisions = models.BinaryField()

    objects = _Manager()

    class Meta:
        indexes = [models.Index(fields=["stored", "number"], name="item_number")]

    def __str__(self) -> str:
        return self.text

    @staticmethod
    def key_of(stored_id: int, position: int) -> int:
        return stored_id << 32 | position

    def analyses(self) -> tuple[Result, ...]:
        """The accepted results as the profile wrote them, the gold one first."""
        from treebank.analyses import unpack_results

        return unpack_results(self.results)

    def annotations(self) -> tuple[Decision, ...]:
        """The decisions that led the annotator to the gold tree."""
        from treebank.analyses import unpack_decisions

        return unpack_decisions(self.decisions)

    def tree(self) -> "Tree | None":
        """The gold tree, with the place of each token in the text. None if there is none."""
        from treebank.trees import read_tree

        results = self.analyses()
        return read_tree(results[0].derivation, self.text) if results else None

    def derivation(self) -> "Derivation | None":
        """The gold derivation as PyDelphin's object."""
        from treebank.delphin_objects import derivation_of

        results = self.analyses()
        return derivation_of(results[0]) if results else None

    def mrs(self) -> "MRS | None":
        """The gold MRS as PyDelphin's object. None if the profile stores none."""
        from treebank.delphin_objects import mrs_of

        results = self.analyses()
        return mrs_of(results[0]) if results else None

    def profiles(self, snapshot: Snapshot) -> models.QuerySet[Profile]:
        """The profiles that hold it: one, unless the snapshot has copies of a profile."""
        return Profile.objects.filter(snapshot=snapshot, stored=self.stored_id)

    def entries(self, snapshot: Snapshot) -> EntryQuerySet:
        """The entries at the leaves of the gold tree, less those that the lexicon lacks."""
        return Entry.objects.of(snapshot).filter(name__in=self._leaves())

    def lexical_types(self, snapshot: Snapshot) -> DefinitionQuerySet:
        """The types of those entries."""
        rows = Entry.objects.within(snapshot).filter(name__in=self._leaves())
        return rows.lexical_types(snapshot)

    def rules(self, snapshot: Snapshot) -> DefinitionQuerySet:
        """The rules of the gold tree, less those that the grammar lacks."""
        tree = self.tree()
        names = {node.name for node in tree.top.walk() if node.daughters} if tree else ()
        return snapshot.rules().filter(name__in=names)

    def _leaves(self) -> set[str]:
        tree = self.tree()
        return {token.entry for token in tree.tokens} if tree else set()
