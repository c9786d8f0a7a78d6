"""Definitions move into blocks, one for each snapshot, with their ids. Their table becomes a view.

SQLite cannot alter a table that a view reads. A migration that alters one drops the view first.
"""

from typing import Any

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_COLUMNS = (
    "name, parents, docstring, file, text, comment, error, other_statements, tokens, sentences, "
    "kind, status, names, summary, is_lexical, entries, words, head, valency, content, arity, "
    "head_daughter"
)
# Both make the database find the rows by their indexes first, and then look up each one's block.
PLACEMENT = {
    "sqlite": "CROSS JOIN lextypes_placement p ON p.part_id = part.id AND p.block_id = r.block_id",
    "postgresql": "CROSS JOIN LATERAL (SELECT * FROM lextypes_placement "
    "WHERE part_id = part.id AND block_id = r.block_id LIMIT 1) p",
}


def create_view(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    editor.execute(f"""
        CREATE VIEW lextypes_definition AS
        SELECT COALESCE(r.kept_id, s.snapshot_id * 4294967296 + p.position + r.place) AS id,
            s.snapshot_id, p.line + r.line AS line,
            {", ".join(f"r.{name}" for name in _COLUMNS.split(", "))}
        FROM lextypes_definitionset s CROSS JOIN lextypes_part part
            CROSS JOIN lextypes_storeddefinition r {PLACEMENT[editor.connection.vendor]}
        WHERE part.id = s.part_id AND r.pool = COALESCE(part.pool, part.id)
    """)


def move_rows(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    def rows_of(model: str) -> Any:
        return apps.get_model("lextypes", model).objects

    found = rows_of("Definition").order_by("snapshot").values_list("snapshot")
    snapshots = rows_of("Snapshot").values("pk")
    for snapshot, size in list(found.filter(snapshot__in=snapshots).annotate(models.Count("pk"))):
        part = rows_of("Part").create()
        block = rows_of("Block").create(pool=part.pk, digest="own", size=size)
        rows_of("Placement").create(part=part, block=block, position=0, line=0, digits=0)
        rows_of("DefinitionSet").create(snapshot_id=snapshot, part=part)
        editor.execute(
            "INSERT INTO lextypes_storeddefinition "
            f"(pool, block_id, place, kept_id, line, {_COLUMNS}) "
            f"SELECT %s, %s, 0, id, line, {_COLUMNS} FROM lextypes_definition "
            "WHERE snapshot_id = %s ORDER BY id",
            [part.pk, block.pk, snapshot],
        )
    # PostgreSQL alters no table that has checks pending.
    editor.connection.check_constraints()


def _id() -> tuple[str, "models.Field[int, int]"]:
    return "id", models.BigAutoField(
        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
    )


_TEXTS = ("name", "parents", "docstring", "file", "text", "comment", "error", "other_statements")
_KINDS = [(kind, kind.title()) for kind in ("type", "rule", "entry", "instance", "label")]


class Migration(migrations.Migration):
    dependencies = [("lextypes", "0004_from_watch")]

    operations = [
        migrations.AddField("part", "pool", models.BigIntegerField(blank=True, null=True)),
        migrations.AddField("snapshot", "aspects", models.JSONField(default=dict)),
        migrations.AddField(
            "snapshot",
            "homonyms",
            models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+"),
        ),
        migrations.CreateModel(
            "DefinitionSet",
            [
                (
                    "snapshot",
                    models.OneToOneField(
                        "lextypes.Snapshot",
                        models.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                    ),
                ),
                ("part", models.ForeignKey("lextypes.Part", models.PROTECT, related_name="+")),
            ],
        ),
        migrations.CreateModel(
            "Block",
            [
                _id(),
                ("pool", models.BigIntegerField(db_index=True)),
                ("digest", models.TextField()),
                ("ranks_digest", models.TextField()),
                ("size", models.PositiveIntegerField()),
            ],
        ),
        migrations.CreateModel(
            "Placement",
            [
                _id(),
                (
                    "part",
                    models.ForeignKey(
                        "lextypes.Part", models.CASCADE, related_name="+", db_index=False
                    ),
                ),
                (
                    "block",
                    models.ForeignKey("lextypes.Block", models.PROTECT, related_name="placements"),
                ),
                ("position", models.PositiveIntegerField()),
                ("line", models.PositiveIntegerField()),
                ("digits", models.PositiveSmallIntegerField()),
                ("ranks", models.TextField()),
            ],
            {
                "constraints": [
                    models.UniqueConstraint(fields=["part", "block"], name="placement_pair")
                ]
            },
        ),
        migrations.CreateModel(
            "StoredDefinition",
            [
                _id(),
                ("pool", models.BigIntegerField()),
                (
                    "block",
                    models.ForeignKey(
                        "lextypes.Block",
                        models.CASCADE,
                        related_name="+",
                        db_index=False,
                        db_constraint=False,
                    ),
                ),
                *(
                    (name, models.PositiveIntegerField())
                    for name in ("place", "line", "tokens", "sentences", "entries")
                ),
                ("kind", models.TextField(choices=_KINDS)),
                ("is_lexical", models.BooleanField()),
                ("arity", models.PositiveSmallIntegerField(null=True)),
                ("head_daughter", models.PositiveSmallIntegerField(null=True)),
                *(
                    (name, models.TextField())
                    for name in ("status", "head", "valency", "content", *_TEXTS, "summary")
                ),
                ("names", models.JSONField()),
                ("words", models.JSONField()),
                ("kept_id", models.BigIntegerField(null=True)),
            ],
        ),
        migrations.RunPython(move_rows),
        migrations.DeleteModel("Definition"),
        migrations.AddIndex(
            "storeddefinition",
            models.Index(fields=["pool", "kind", "name"], name="definition_name"),
        ),
        migrations.AddIndex(
            "storeddefinition",
            models.Index(
                fields=["pool"], condition=models.Q(is_lexical=True), name="definition_lexical"
            ),
        ),
        migrations.AddConstraint(
            "storeddefinition",
            models.UniqueConstraint(
                fields=["kept_id"],
                condition=models.Q(kept_id__isnull=False),
                name="storeddefinition_id",
            ),
        ),
        migrations.RunPython(create_view),
        migrations.CreateModel(
            "Definition", [_id()], {"managed": False, "base_manager_name": "objects"}
        ),
    ]
