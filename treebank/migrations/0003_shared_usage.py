"""Usage and forms move to new tables, with their ids. The old tables become views."""

from typing import Any

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_KINDS = ("type", "entry", "rule", "root")
# The first two columns identify a row.
_COLUMNS = {
    "usage": (
        *("kind", "name", "tokens", "sentences", "types", "unresolved_rank", "by_profile"),
        "ranking",
    ),
    "form": ("entry", "key", "types", "form", "tokens", "best"),
}
# PostgreSQL would make `IN` two conditions, and use only the first column of an index for each.
_EITHER = {
    "sqlite": "IN (b.base_id, b.part_id)",
    "postgresql": "= ANY(ARRAY[b.base_id, b.part_id])",
}


def create_views(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    either = _EITHER[editor.connection.vendor]
    for name, columns in _COLUMNS.items():
        same = " AND ".join(f"own.{column} = r.{column}" for column in columns[:2])
        editor.execute(f"""
            CREATE VIEW treebank_{name} AS
            SELECT COALESCE(r.kept_id, b.part_id * 4294967296 + r.id) AS id, b.part_id,
                {", ".join(f"r.{column}" for column in columns)}
            FROM treebank_usagebase b CROSS JOIN treebank_stored{name} r
            WHERE r.part_id {either} AND NOT r.is_removed AND (r.part_id = b.part_id OR NOT EXISTS (
                SELECT 1 FROM treebank_stored{name} own WHERE own.part_id = b.part_id AND {same}
            ))
        """)


def move_rows(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    for name, own in _COLUMNS.items():
        columns = ", ".join(("part_id", *own))
        editor.execute(
            f"INSERT INTO treebank_stored{name} (kept_id, is_removed, {columns}) "
            f"SELECT id, FALSE, {columns} FROM treebank_{name} ORDER BY id"
        )
    editor.execute(
        "INSERT INTO treebank_usagebase (part_id) SELECT id FROM lextypes_part WHERE id IN "
        "(SELECT part_id FROM treebank_usage UNION SELECT part_id FROM treebank_form)"
    )


def _id() -> tuple[str, "models.Field[int, int]"]:
    return "id", models.BigAutoField(
        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
    )


def _stored(name: str, fields: list[Any], indexes: list[models.Index]) -> migrations.CreateModel:
    """Its indexes are made at the end, when the old table's of the same names are gone."""
    part: Any = models.ForeignKey(
        "lextypes.Part", models.CASCADE, related_name="+", db_index=False, db_constraint=False
    )
    unique = models.UniqueConstraint(
        fields=["kept_id"], condition=models.Q(kept_id__isnull=False), name=f"{name.lower()}_id"
    )
    return migrations.CreateModel(
        name,
        [
            _id(),
            ("part", part),
            ("kept_id", models.BigIntegerField(null=True)),
            ("is_removed", models.BooleanField(default=False)),
            ("types", models.TextField()),
            ("tokens", models.PositiveIntegerField()),
            *fields,
        ],
        {"indexes": indexes, "constraints": [unique]},
    )


class Migration(migrations.Migration):
    dependencies = [("treebank", "0002_parts"), ("lextypes", "0005_blocks")]

    operations = [
        _stored(
            "StoredUsage",
            [
                ("kind", models.TextField(choices=[(each, each.title()) for each in _KINDS])),
                ("name", models.TextField()),
                ("sentences", models.PositiveIntegerField()),
                ("unresolved_rank", models.PositiveIntegerField(null=True)),
                ("by_profile", models.JSONField(null=True)),
                ("ranking", models.BinaryField()),
            ],
            [
                models.Index(fields=["part", "kind", "name"], name="usage_name"),
                models.Index(
                    fields=["part", "unresolved_rank"],
                    name="usage_unresolved",
                    condition=models.Q(unresolved_rank__isnull=False),
                ),
            ],
        ),
        _stored(
            "StoredForm",
            [
                *((name, models.TextField()) for name in ("entry", "key", "form")),
                ("best", models.BinaryField()),
            ],
            [models.Index(fields=["part", each], name=f"form_{each}") for each in ("key", "entry")],
        ),
        migrations.CreateModel(
            "UsageBase",
            [
                (
                    "part",
                    models.OneToOneField(
                        "lextypes.Part",
                        models.CASCADE,
                        primary_key=True,
                        serialize=False,
                        related_name="+",
                    ),
                ),
                (
                    "base",
                    models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+"),
                ),
            ],
        ),
        migrations.RunPython(move_rows),
        *map(migrations.DeleteModel, ("Usage", "Form")),
        migrations.RunPython(create_views),
        *(
            migrations.CreateModel(
                name, [_id()], {"managed": False, "base_manager_name": "objects"}
            )
            for name in ("Usage", "Form")
        ),
    ]
