"""Entries move into blocks, one for each part, with their ids. Their table becomes a view."""

from importlib import import_module

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_TEXTS = (
    *("name", "type", "word", "key", "predicate", "parents", "file", "text", "docstring"),
    *("comment", "error", "other_statements"),
)
_INDEXES = {
    "entry_name": ["pool", "name", "block"],
    "entry_key": ["pool", "key", "block"],
    "entry_rank": ["pool", "type", "rough_rank", "block"],
    "entry_predicate": ["pool", "predicate", "block"],
}
_COLUMNS = (*_TEXTS, "tokens", "sentences", "is_first", "generic")


def create_view(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    join = import_module("lextypes.migrations.0005_blocks").PLACEMENT[editor.connection.vendor]
    editor.execute(f"""
        CREATE VIEW lexicon_entry AS
        SELECT COALESCE(r.kept_id, part.id * 4294967296 + p.position + r.place) AS id,
            part.id AS part_id, p.line + r.line AS line, r.pool, r.rough_rank,
            CASE WHEN p.digits = 0 THEN r.rank
                ELSE CAST(substr(p.ranks, r.place * p.digits + 1, p.digits) AS integer) END AS rank,
            {", ".join(f"r.{name}" for name in _COLUMNS)}
        FROM lextypes_part part CROSS JOIN lexicon_storedentry r {join}
        WHERE r.pool = COALESCE(part.pool, part.id)
    """)


def move_rows(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    blocks, placements = (apps.get_model("lextypes", n).objects for n in ("Block", "Placement"))
    found = apps.get_model("lexicon.Entry").objects.order_by("part").values_list("part")
    columns = ", ".join((*_COLUMNS, "line", "rank"))
    parts = apps.get_model("lextypes.Part").objects.values("pk")
    for part, size in list(found.filter(part__in=parts).annotate(models.Count("pk"))):
        block = blocks.create(pool=part, digest="own", size=size)
        placements.create(part_id=part, block=block, position=0, line=0, digits=0)
        editor.execute(
            "INSERT INTO lexicon_storedentry "
            f"(pool, block_id, place, kept_id, rough_rank, {columns}) "
            f"SELECT part_id, %s, 0, id, rank, {columns} FROM lexicon_entry "
            "WHERE part_id = %s ORDER BY id",
            [block.pk, part],
        )


def _id() -> tuple[str, "models.Field[int, int]"]:
    return "id", models.BigAutoField(
        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
    )


class Migration(migrations.Migration):
    dependencies = [("lexicon", "0002_parts"), ("lextypes", "0005_blocks")]

    operations = [
        migrations.CreateModel(
            "StoredEntry",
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
                ("is_first", models.BooleanField()),
                ("generic", models.BooleanField()),
                *(
                    (name, models.PositiveIntegerField())
                    for name in ("place", "line", "rank", "tokens", "sentences")
                ),
                ("rough_rank", models.BigIntegerField(default=0)),
                *((name, models.TextField()) for name in _TEXTS),
                ("kept_id", models.BigIntegerField(null=True)),
            ],
        ),
        migrations.RunPython(move_rows),
        migrations.DeleteModel("Entry"),
        *(
            migrations.AddIndex("storedentry", models.Index(fields=fields, name=name))
            for name, fields in _INDEXES.items()
        ),
        migrations.AddConstraint(
            "storedentry",
            models.UniqueConstraint(
                fields=["kept_id"], condition=models.Q(kept_id__isnull=False), name="storedentry_id"
            ),
        ),
        migrations.RunPython(create_view),
        migrations.CreateModel(
            "Entry", [_id()], {"managed": False, "base_manager_name": "objects"}
        ),
    ]
