"""A part with the id of each snapshot, so that its rows need only their column renamed."""

from django.apps.registry import Apps
from django.core.management.color import no_style
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def make_parts(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    part, snapshots = apps.get_model("lextypes.Part"), apps.get_model("lextypes.Snapshot").objects
    part.objects.bulk_create(part(pk=key) for key in snapshots.values_list("pk", flat=True))
    snapshots.update(lexicon=models.F("pk"), usage=models.F("pk"))
    for statement in editor.connection.ops.sequence_reset_sql(no_style(), [part]):
        editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("lextypes", "0002_parts")]

    operations = [migrations.RunPython(make_parts)]
