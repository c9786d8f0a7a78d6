"""The links of each snapshot move into a part, with their ids. Their table becomes a view."""

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_COLUMNS = ("pos_id", "type", "pooled", "shared", "type_words", "closest", "proposed", "examples")


def create_view(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    editor.execute(f"""
        CREATE VIEW crosslinks_link AS
        SELECT COALESCE(r.kept_id, s.id * 4294967296 + r.id) AS id, s.snapshot_id,
            {", ".join(f"r.{name}" for name in _COLUMNS)}
        FROM crosslinks_linkset s CROSS JOIN crosslinks_storedlink r WHERE r.part_id = s.part_id
    """)


def move_rows(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    columns, linked = ", ".join(_COLUMNS), apps.get_model("crosslinks.Link").objects
    snapshots = apps.get_model("lextypes.Snapshot").objects
    for snapshot in list(snapshots.filter(pk__in=linked.values("snapshot"))):
        part = apps.get_model("lextypes.Part").objects.create()
        apps.get_model("crosslinks.LinkSet").objects.create(snapshot=snapshot, part=part)
        editor.execute(
            f"INSERT INTO crosslinks_storedlink (part_id, kept_id, {columns}) "
            f"SELECT %s, id, {columns} FROM crosslinks_link WHERE snapshot_id = %s ORDER BY id",
            [part.pk, snapshot.pk],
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
        migrations.CreateModel(
            "LinkSet",
            [
                _id(),
                (
                    "snapshot",
                    models.ForeignKey("lextypes.Snapshot", models.CASCADE, related_name="+"),
                ),
                (
                    "dictionary",
                    models.ForeignKey(
                        "crosslinks.Dictionary",
                        models.CASCADE,
                        null=True,
                        related_name="+",
                        db_constraint=False,
                    ),
                ),
                ("part", models.ForeignKey("lextypes.Part", models.PROTECT, related_name="+")),
            ],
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
                ("kept_id", models.BigIntegerField(null=True)),
            ],
        ),
        migrations.RunPython(move_rows),
        migrations.DeleteModel("Link"),
        migrations.AddIndex("storedlink", models.Index(fields=["part", "type"], name="link_type")),
        migrations.AddIndex(
            "storedlink", models.Index(fields=["part", "pooled", "proposed"], name="link_proposed")
        ),
        migrations.AddConstraint(
            "storedlink",
            models.UniqueConstraint(
                fields=["kept_id"], condition=models.Q(kept_id__isnull=False), name="storedlink_id"
            ),
        ),
        migrations.RunPython(create_view),
        migrations.CreateModel("Link", [_id()], {"managed": False, "base_manager_name": "objects"}),
    ]
