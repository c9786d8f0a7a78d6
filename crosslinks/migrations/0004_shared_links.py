"""The links of each snapshot and dictionary become a part, and their table a view."""

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_COLUMNS = ("pos_id", "type", "pooled", "shared", "type_words", "closest", "proposed", "examples")
VIEW = f"""
CREATE VIEW crosslinks_link AS
SELECT c.id * 4294967296 + r.id AS id, c.snapshot_id, {", ".join(f"r.{n}" for n in _COLUMNS)}
FROM crosslinks_coverage c CROSS JOIN crosslinks_storedlink r WHERE r.part_id = c.links_id
"""


def move_rows(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    columns = ", ".join(_COLUMNS)
    for coverage in list(apps.get_model("crosslinks.Coverage").objects.order_by("pk")):
        coverage.links = apps.get_model("lextypes.Part").objects.create()
        coverage.save(update_fields=["links"])
        editor.execute(
            f"INSERT INTO crosslinks_storedlink (part_id, {columns}) "
            f"SELECT %s, {columns} FROM crosslinks_link WHERE snapshot_id = %s AND pos_id IN "
            "(SELECT id FROM crosslinks_partofspeech WHERE dictionary_id = %s) ORDER BY id",
            [coverage.links_id, coverage.snapshot_id, coverage.dictionary_id],
        )
    # PostgreSQL alters no table that has checks pending.
    editor.connection.check_constraints()


def _id() -> tuple[str, "models.Field[int, int]"]:
    return "id", models.BigAutoField(
        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
    )


class Migration(migrations.Migration):
    dependencies = [("crosslinks", "0003_lemmas"), ("lextypes", "0005_blocks")]

    operations = [
        migrations.AddField(
            "coverage",
            "links",
            models.ForeignKey("lextypes.Part", models.PROTECT, null=True, related_name="+"),
        ),
        migrations.CreateModel(
            "StoredLink",
            [
                _id(),
                (
                    "part",
                    models.ForeignKey(
                        "lextypes.Part",
                        models.CASCADE,
                        related_name="+",
                        db_index=False,
                        db_constraint=False,
                    ),
                ),
                (
                    "pos",
                    models.ForeignKey(
                        "crosslinks.PartOfSpeech",
                        models.CASCADE,
                        related_name="+",
                        db_constraint=False,
                    ),
                ),
                ("type", models.TextField()),
                *((name, models.BooleanField()) for name in ("pooled", "closest", "proposed")),
                *((name, models.PositiveIntegerField()) for name in ("shared", "type_words")),
                ("examples", models.TextField()),
            ],
        ),
        migrations.RunPython(move_rows),
        migrations.DeleteModel("Link"),
        migrations.AddIndex("storedlink", models.Index(fields=["part", "type"], name="link_type")),
        migrations.AddIndex(
            "storedlink", models.Index(fields=["part", "pooled", "proposed"], name="link_proposed")
        ),
        migrations.RunSQL(VIEW),
        migrations.CreateModel("Link", [_id()], {"managed": False}),
    ]
