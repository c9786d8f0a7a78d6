import secrets
from typing import TYPE_CHECKING, Self

from django.db import models
from django.utils import timezone

from lextypes.layout import GrammarSettings
from lextypes.models.view import ViewRow
from lextypes.run_settings import RunSettings

if TYPE_CHECKING:
    from lextypes.models.definition import DefinitionQuerySet

COUNT_NAMES = (
    *("types", "lexical_types", "entries", "rules", "lexical_rules"),
    *("sentences", "tokens", "unresolved_tokens"),
)


def new_token() -> str:
    return secrets.token_hex(8)


class SnapshotQuerySet(models.QuerySet["Snapshot"]):
    def published(self) -> Self:
        return self.filter(number__isnull=False)


class Snapshot(models.Model):
    """One import of a grammar. It has no number until it is published, and then never changes."""

    grammar = models.ForeignKey(
        "lextypes.Grammar", on_delete=models.CASCADE, related_name="snapshots"
    )
    number = models.PositiveIntegerField(null=True)
    # Caches are keyed by this: ids come round again in a new database.
    token = models.CharField(max_length=16, default=new_token)
    created = models.DateTimeField(default=timezone.now)
    # A hash of everything that was read, by which an import knows that nothing has changed.
    fingerprint = models.TextField()
    # Where the files are, and the options they were read with. These two follow a grammar that
    # has moved without changing.
    folder = models.TextField()
    arguments = models.JSONField(default=dict)
    entry_point = models.TextField()
    version = models.TextField()
    commit = models.TextField()
    title = models.TextField()
    language = models.TextField()
    # The fields of `lextypes.layout.Metadata` and of `GrammarSettings`.
    metadata = models.JSONField(default=dict)
    parameters = models.JSONField(default=dict)
    counts = models.JSONField(default=dict)
    # Its entries, and what the treebank says of its names. Both are set before it is published.
    lexicon = models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+")
    usage = models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+")
    # Made by `--watch`, which may drop it. Importing it by hand, or switching to it, unsets this.
    from_watch = models.BooleanField(default=False)
    # Which types share words, and how annotators chose between them. See `lexicon.homonym_rows`.
    homonyms = models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+")
    # A hash of each `lextypes.aspects.Aspect`. Version 0.1.0 made none.
    aspects = models.JSONField(default=dict)

    objects = SnapshotQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["grammar", "number"], name="snapshot_number")
        ]

    def __str__(self) -> str:
        return f"{self.grammar_id}@{self.number}"

    def still_exists(self) -> bool:
        """False once it is pruned, when its rows may be gone in whole or in part."""
        return Snapshot.objects.filter(pk=self.pk, token=self.token).exists()

    @property
    def settings(self) -> GrammarSettings:
        values = {k: tuple(v) if isinstance(v, list) else v for k, v in self.parameters.items()}
        running = RunSettings.from_json(values.pop("running", {}))  # type: ignore[arg-type]
        return GrammarSettings(**values, running=running)  # type: ignore[arg-type]

    def types(self) -> "DefinitionQuerySet":
        """All its types. `snapshot.types().named("sign")` is one of them."""
        return self._definitions().filter(kind="type")

    def lexical_types(self) -> "DefinitionQuerySet":
        """The types that are the direct supertype of at least one entry."""
        return self._definitions().filter(is_lexical=True)

    def rules(self) -> "DefinitionQuerySet":
        """Its phrasal and lexical rules, which `status` tells apart."""
        return self._definitions().filter(kind="rule")

    def _definitions(self) -> "DefinitionQuerySet":
        from lextypes.models.definition import Definition  # It imports this model.

        return Definition.objects.filter(snapshot=self)


class SnapshotRow(models.Model):
    """An imported fact. Each table has an index of its own that starts with the snapshot."""

    # Checking the key of each row would double the time of a bulk load.
    snapshot = models.ForeignKey(
        Snapshot, on_delete=models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )

    class Meta:
        abstract = True


class SnapshotView(ViewRow, SnapshotRow):
    """A row of a database view."""

    owner_field = "snapshot_id"

    snapshot = models.ForeignKey(Snapshot, models.DO_NOTHING, related_name="+")

    class Meta:
        abstract = True
